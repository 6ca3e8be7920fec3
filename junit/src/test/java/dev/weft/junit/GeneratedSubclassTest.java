package dev.weft.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.withSettings;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** Mockito mocks an abstract class by a subclass, to which it copies every annotation. */
@WeftTest
class GeneratedSubclassTest {
  @Bind Locale locale = Locale.ITALY;

  @Retention(RetentionPolicy.RUNTIME)
  @interface Logged {}

  @Component
  abstract static class Gateway<T> {
    @Inject Locale locale;
    int calls;

    @Inject
    void prepare(Locale unused) {
      calls++;
    }

    abstract T charge();
  }

  @Component(intercept = Logged.class)
  abstract static class Journal {
    @Logged
    String write() {
      return "written";
    }
  }

  @Component
  static class Till {
    @Inject Locale locale;
  }

  /** Its manifest is the same as its superclass's, as a copy's is. */
  @Component
  static class SecondTill extends Till {
    @SuppressWarnings("HidingField") // That makes the two manifests equal.
    @Inject
    Locale locale;
  }

  @Test
  void aSpyOfAnAbstractComponentIsInjectedOnce() {
    Gateway<?> gateway = spy(Gateway.class);

    assertThat(gateway.locale).isEqualTo(Locale.ITALY);
    assertThat(gateway.calls).isEqualTo(1);
  }

  @Test
  void aSpyOfAnAbstractComponentIsIntercepted(Scope scope) {
    scope.intercept(Logged.class, (logged, call) -> call.proceed() + " and logged");

    assertThat(spy(Journal.class).write()).isEqualTo("written and logged");
  }

  @Test
  void aMockCanBeRegistered(Scope scope) {
    Journal journal = mock(Journal.class);
    Till till = mock(Till.class, withSettings().extraInterfaces(Runnable.class));
    scope.intercept(Logged.class, (logged, call) -> call.proceed());
    scope.register(journal);
    scope.register(till);

    scope.validate();

    assertThat(scope.get(Journal.class)).isSameAs(journal);
    assertThat(scope.get(Till.class)).isSameAs(till);
    assertThat(till.locale).isNull();
  }

  @Test
  void aSubclassThatSomeoneWroteIsNoCopy() {
    assertThat(new SecondTill().locale).isEqualTo(Locale.ITALY);
  }
}

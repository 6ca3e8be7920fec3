package dev.weft.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.Locale;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class InertForTest {
  @AutoClose private final Scope app = Scope.create();

  @BeforeEach
  void register() {
    app.register(Locale.ITALY);
  }

  @Component
  static class Part {
    @Inject Locale locale;
  }

  @Component
  static class InSteps extends Part {
    @Inject Scope scope;
    Locale fromMethod;

    @Inject
    void set(Locale locale) {
      fromMethod = locale;
    }
  }

  @Component
  static class Entity extends Part {
    final Part held = new Part();
  }

  @Component
  static class Special extends Entity {
    @Inject Locale own;
  }

  static class Defaults {
    static final Part SHARED = new Part();
  }

  @Component
  enum Plan {
    BASIC;

    @Inject Locale locale;
  }

  static class WithConstants {
    final Part shared = Defaults.SHARED;
    final Plan plan = Plan.BASIC;
    final Part own = new Part();
  }

  private <T> T inertFor(Class<?> type, Supplier<T> task) {
    return app.call(() -> Scope.inertFor(type).call(task));
  }

  @Test
  void theClassItsSubclassesAndWhatTheyMakeAreNotInjected() {
    Special made = inertFor(Entity.class, Special::new);

    assertThat(made.locale).isNull();
    assertThat(made.own).isNull();
    assertThat(made.held.locale).isNull();
  }

  @Test
  void anyOtherComponentIsInjectedFromTheScopeBefore() {
    InSteps other = inertFor(Entity.class, InSteps::new);

    assertThat(other.locale).isEqualTo(Locale.ITALY);
    assertThat(other.fromMethod).isEqualTo(Locale.ITALY);
    assertThat(other.scope).isSameAs(app);
  }

  @Test
  void soIsWhatAStaticInitializerMakesMeanwhile() {
    WithConstants made = inertFor(WithConstants.class, WithConstants::new);

    assertThat(made.shared.locale).isEqualTo(Locale.ITALY);
    assertThat(made.plan.locale).isEqualTo(Locale.ITALY);
    assertThat(made.own.locale).isNull();
  }

  @Test
  void theScopeBeforeMayBeInertToo() {
    Scope inner = Scope.inertFor(InSteps.class);

    assertThat(inertFor(Entity.class, () -> inner.call(Entity::new)).locale).isNull();
    assertThat(inertFor(Entity.class, () -> inner.call(Part::new)).locale).isEqualTo(Locale.ITALY);
    assertThat(Scope.inert().call(() -> inner.call(Part::new)).locale).isNull();
  }

  @Test
  void aHotConstructorTellsTheTwoApart() {
    try (Scope request = Scope.global().child()) {
      request.register(Locale.JAPAN).priority(Integer.MIN_VALUE);
      Scope inert = Scope.inertFor(Entity.class);
      for (int i = 0; i < 20_000; i++) {
        assertThat(request.call(() -> inert.call(Part::new)).locale).isSameAs(Locale.JAPAN);
        assertThat(request.call(() -> inert.call(Entity::new)).held.locale).isNull();
      }
    }
  }
}

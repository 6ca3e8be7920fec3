package dev.weft.contract;

import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.AnyQualifier;
import dev.weft.Key;
import dev.weft.Lifetime;
import dev.weft.Provides;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Qualifier;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class MisuseTest {
  private final Scope scope = Scope.create();
  private final Registration<String> text = scope.register("text");

  private void assertRefusedAndUnchanged(String message, ThrowingCallable call) {
    String before = scope.graph().toText();
    assertRefused(UNSUPPORTED, call).hasMessageContaining(message);
    assertThat(scope.graph().toText()).isEqualTo(before);
    assertThat(scope.all(Key.of(Object.class).anyQualifier())).containsExactly("text");
  }

  abstract static class Abstract {}

  class Inner {
    @Override
    public String toString() {
      return text.toString();
    }
  }

  static class TwoMarked {
    @Inject
    TwoMarked() {}

    @javax.inject.Inject
    @SuppressWarnings("MoreThanOneInjectableConstructor")
    TwoMarked(String text) {}
  }

  static class NoneMarked {
    NoneMarked(int number) {}

    NoneMarked(String text) {}
  }

  @Test
  void aClassThatCannotBeBuiltIsRefusedWithTheReason() {
    Map.<Class<?>, String>of(
            Abstract.class,
            "abstract",
            Runnable.class,
            "an interface",
            Lifetime.class,
            "an enum",
            int.class,
            "not a class",
            String[].class,
            "not a class",
            Inner.class,
            "an inner class",
            TwoMarked.class,
            "two @Inject constructors",
            NoneMarked.class,
            "several constructors")
        .forEach((type, reason) -> assertRefusedAndUnchanged(reason, () -> scope.register(type)));
  }

  @Test
  void aLocalClassIsRefusedIfItsCapturedVariableWouldBeInjected() {
    String captured = String.valueOf(1);
    class Local {
      @Override
      public String toString() {
        return captured;
      }
    }
    assertRefusedAndUnchanged("captures", () -> scope.register(Local.class));
  }

  static class FinalField {
    @Inject final String value = null;
  }

  static class CallbackWithParameter {
    @PostConstruct
    void start(String text) {}
  }

  static class StaticCallback {
    @PreDestroy
    static void stop() {}
  }

  static class TwoQualifiers {
    @Inject
    @Named("a")
    @AnyQualifier
    String value;
  }

  static class QualifierOnField {
    @Named("a")
    final String value;

    QualifierOnField(String value) {
      this.value = value;
    }
  }

  @Test
  void aMemberThatCannotBeHonouredIsRefusedByName() {
    assertRefusedAndUnchanged("FinalField.value", () -> scope.register(FinalField.class));
    assertRefusedAndUnchanged("FinalField.value", () -> scope.register(new FinalField()));
    assertRefusedAndUnchanged(".start", () -> scope.register(CallbackWithParameter.class));
    assertRefusedAndUnchanged(".stop", () -> scope.register(StaticCallback.class));
    assertRefusedAndUnchanged("two qualifiers", () -> scope.register(TwoQualifiers.class));
    assertRefusedAndUnchanged(
        "QualifierOnField.value", () -> scope.register(QualifierOnField.class));
  }

  static class Jobs {
    void run() {}

    void run(String text) {}

    void stop() {}
  }

  @Test
  void aMethodNameMustPickOneMethodThatCanBeCalled() {
    assertRefusedAndUnchanged("no method \"walk\"", () -> scope.invoke(new Jobs(), "walk"));
    assertRefusedAndUnchanged(
        "no method \"walk\"", () -> scope.patch(Runnable.class, new Jobs(), "walk"));
    assertRefusedAndUnchanged("overloaded", () -> scope.invoke(new Jobs(), "run"));
    assertRefusedAndUnchanged("overloaded", () -> scope.patch(Runnable.class, new Jobs(), "run"));
    assertRefusedAndUnchanged("Jobs.stop is not static", () -> scope.invoke(Jobs.class, "stop"));
  }

  @Test
  void aClassIsNoModuleAndCannotBeWired() {
    assertRefusedAndUnchanged("pass an instance", () -> scope.install(Jobs.class));
    assertRefusedAndUnchanged("wireStatics", () -> scope.wire(Jobs.class));
  }

  @Test
  void aCallThatWouldRegisterNothingIsRefused() {
    assertRefusedAndUnchanged("no @Provides method", () -> scope.install(new Jobs()));
    assertRefusedAndUnchanged("no package", () -> scope.scan());
    assertRefusedAndUnchanged(
        "no concrete @Component", () -> scope.scan("dev.weft.contract.elsewhere"));
  }

  @Test
  void aTypeThatNoRequestCouldReachIsRefused() {
    assertRefusedAndUnchanged(
        "Optional<Locale>",
        () -> scope.register(new Key<Optional<Locale>>() {}, s -> Optional.of(Locale.ROOT)));
    assertRefusedAndUnchanged(
        "Provider<Locale>",
        () ->
            scope.install(
                new Object() {
                  @Provides
                  int fine() {
                    return 1;
                  }

                  @Provides
                  Provider<Locale> locales() {
                    return () -> Locale.ROOT;
                  }
                }));
  }

  @Qualifier
  @Retention(RetentionPolicy.RUNTIME)
  @interface Tier {
    int value();
  }

  @Qualifier
  @interface Invisible {}

  @Test
  @SuppressWarnings({"unchecked", "rawtypes"})
  void aRegistrationRefusesWhatCannotHold() {
    assertRefusedAndUnchanged("not a qualifier", () -> text.qualifiedBy(Deprecated.class));
    assertRefusedAndUnchanged("no default for value", () -> text.qualifiedBy(Tier.class));
    assertRefusedAndUnchanged("@Retention(RUNTIME)", () -> text.qualifiedBy(Invisible.class));
    assertRefusedAndUnchanged("ready instance", () -> text.lifetime(PROTOTYPE));
    assertRefusedAndUnchanged("is not a Integer", () -> text.as((Class) Integer.class));
    Key<String> any = Key.of(String.class).anyQualifier();
    assertRefusedAndUnchanged("anyQualifier", () -> text.as(any));
    assertRefusedAndUnchanged("anyQualifier", () -> scope.register(any, s -> "other"));
  }

  @Test
  void aRemovedRegistrationCannotBeDescribed() {
    Registration<Integer> removed = scope.register(1);
    removed.remove();
    assertRefusedAndUnchanged("has been removed", () -> removed.named("n"));
  }
}

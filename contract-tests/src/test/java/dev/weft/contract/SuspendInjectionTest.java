package dev.weft.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.Locale;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SuspendInjectionTest {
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
  @SuppressWarnings("ImmutableEnumChecker")
  enum Plan {
    BASIC;

    @Inject Locale locale;
  }

  static class WithConstants {
    final Part shared = Defaults.SHARED;
    final Plan plan = Plan.BASIC;
    final Part own = new Part();
  }

  private <T> T inAppWithout(Class<?> type, Supplier<T> task) {
    return app.call(() -> suspending(type, task));
  }

  private static <T> T suspending(Class<?> type, Supplier<T> task) {
    Scope.Entered suspension = Scope.suspendInjection(type);
    try (suspension) {
      return task.get();
    }
  }

  @Test
  void theClassItsSubclassesAndWhatTheyMakeAreNotInjected() {
    Special made = inAppWithout(Entity.class, Special::new);

    assertThat(made.locale).isNull();
    assertThat(made.own).isNull();
    assertThat(made.held.locale).isNull();
  }

  @Test
  void anyOtherComponentIsInjected() {
    InSteps other = inAppWithout(Entity.class, InSteps::new);

    assertThat(other.locale).isEqualTo(Locale.ITALY);
    assertThat(other.fromMethod).isEqualTo(Locale.ITALY);
    assertThat(other.scope).isSameAs(app);
  }

  @Test
  void soIsWhatAStaticInitializerMakesMeanwhile() {
    WithConstants made = inAppWithout(WithConstants.class, WithConstants::new);

    assertThat(made.shared.locale).isEqualTo(Locale.ITALY);
    assertThat(made.plan.locale).isEqualTo(Locale.ITALY);
    assertThat(made.own.locale).isNull();
  }

  @Component
  static class Money {
    static final Money ZERO = new Money();

    @Inject Locale locale;
  }

  @Test
  void evenAConstantOfTheClassItself() {
    assertThat(inAppWithout(Money.class, Money::new).locale).isNull();
    assertThat(Money.ZERO.locale).isEqualTo(Locale.ITALY);
  }

  static class BootedByAnInitializer {
    static final Entity SAMPLE = suspending(Entity.class, Entity::new);
  }

  @Test
  void anInitializerThatItselfSuspendsIsNoException() {
    assertThat(app.call(() -> BootedByAnInitializer.SAMPLE).locale).isNull();
  }

  @Test
  void theScopeStaysCurrentAndInjectsWhatItMakes() {
    app.register(Entity.class);

    assertThat(inAppWithout(Entity.class, Scope::current)).isSameAs(app);
    assertThat(inAppWithout(Entity.class, () -> app.get(Entity.class)).held.locale)
        .isEqualTo(Locale.ITALY);
  }

  @Test
  void objectStandsForEveryClass() {
    assertThat(inAppWithout(Object.class, Part::new).locale).isNull();
  }

  @Test
  void enteringAScopeDoesNotEndIt() {
    assertThat(suspending(Entity.class, () -> app.call(Entity::new)).locale).isNull();
    assertThat(suspending(Entity.class, () -> app.call(Part::new)).locale).isEqualTo(Locale.ITALY);
  }

  static class Sampler {
    final Part other = suspending(Sampler.class, Part::new);
  }

  @Test
  void aConstructorThatWasRunningBeforeDoesNotCount() {
    assertThat(app.call(Sampler::new).other.locale).isEqualTo(Locale.ITALY);
  }

  @Test
  void oneThatIsLeftOpenIsNamed() {
    assertThatIllegalStateException()
        .isThrownBy(() -> app.run(() -> Scope.suspendInjection(Entity.class)))
        .withMessageContaining("entered a suspension of injection and did not leave it");
  }

  @Test
  void suspensionsNestAndEnd() {
    assertThat(inAppWithout(Entity.class, () -> suspending(InSteps.class, Entity::new)).locale)
        .isNull();
    assertThat(inAppWithout(Entity.class, () -> suspending(InSteps.class, Part::new)).locale)
        .isEqualTo(Locale.ITALY);
    assertThat(app.call(Entity::new).locale).isEqualTo(Locale.ITALY);
  }

  @Component
  static class OftenSampled {
    @Inject Locale locale;
  }

  @Test
  void aConstructorThatGotHotWhileSuspendedInjectsAfterwards() {
    try (Scope request = Scope.global().child()) {
      request.register(Locale.JAPAN).priority(Integer.MIN_VALUE);
      for (int i = 0; i < 20_000; i++) {
        request.call(() -> suspending(OftenSampled.class, OftenSampled::new));
      }

      assertThat(request.call(OftenSampled::new).locale).isSameAs(Locale.JAPAN);
    }
  }

  @Test
  void aHotConstructorTellsTheTwoApart() {
    try (Scope request = Scope.global().child()) {
      request.register(Locale.JAPAN).priority(Integer.MIN_VALUE);
      for (int i = 0; i < 20_000; i++) {
        assertThat(request.call(Part::new).locale).isSameAs(Locale.JAPAN);
        assertThat(request.call(() -> suspending(Entity.class, Part::new)).locale)
            .isSameAs(Locale.JAPAN);
        assertThat(request.call(() -> suspending(Part.class, Part::new)).locale).isNull();
      }
    }
  }
}

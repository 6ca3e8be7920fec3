package dev.weft.contract;

import static dev.weft.ErrorCode.MISSING;
import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.HealthCheck;
import dev.weft.IfPresent;
import dev.weft.Key;
import dev.weft.Provides;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

@SuppressWarnings("UnnecessaryAssignment") // An optional field has a default.
class NullableProvidesTest {
  @AutoClose private final Scope scope = Scope.create();

  static class Absent {
    int calls;

    @Provides(eager = true)
    @Nullable Locale locale() {
      calls++;
      return null;
    }
  }

  @Component
  static class Optionals {
    @Inject @IfPresent Locale withDefault = Locale.ROOT;
    @Inject @Nullable Locale nullable;
    @Inject Optional<Locale> optional;
    @Inject @IfPresent List<Locale> list = List.of(Locale.ROOT);
  }

  @Component
  static class Required {
    @Inject Locale locale;
  }

  @Test
  void optionalPointsGetTheirDefaultColdAndHotAndTheMethodRunsOnce() {
    Absent module = new Absent();
    scope.install(module);
    scope.start();

    for (int i = 0; i < 30_000; i++) {
      Optionals made = scope.call(Optionals::new);
      assertThat(made.withDefault).isEqualTo(Locale.ROOT);
      assertThat(made.nullable).isNull();
      assertThat(made.optional).isEmpty();
      assertThat(made.list).containsExactly(Locale.ROOT);
    }
    assertThat(scope.wire(scope.call(Optionals::new)).withDefault).isEqualTo(Locale.ROOT);
    assertThat(scope.find(Locale.class)).isEmpty();
    assertThat(scope.all(Locale.class)).isEmpty();
    assertThat(module.calls).isEqualTo(1);
  }

  @Component
  static class Lazy {
    @Inject Optional<Provider<Locale>> optionalProvider;
    @Inject Provider<Optional<Locale>> providerOfOptional;
  }

  @Test
  void anOptionalProviderIsPresentAndItsAdviceIsToTurnItInsideOut() {
    scope.install(new Absent());
    Lazy lazy = scope.call(Lazy::new);

    assertRefused(MISSING, lazy.optionalProvider.orElseThrow()::get)
        .hasMessageContaining("ask for a Provider of an Optional");
    assertThat(lazy.providerOfOptional.get()).isEmpty();
  }

  @Test
  void aRequiredPointIsMissingAndNamesTheMethod() {
    scope.install(new Absent());
    Provider<Locale> provider = scope.get(new Key<Provider<Locale>>() {});

    assertRefused(MISSING, () -> scope.call(Required::new))
        .hasMessageContainingAll("Absent.locale", "returned null", "Required.locale");
    assertRefused(MISSING, () -> scope.get(Locale.class)).hasMessageContaining("Absent.locale");
    assertRefused(MISSING, provider::get).hasMessageContaining("Absent.locale");
    assertRefused(MISSING, () -> scope.get(new Key<List<Locale>>() {}))
        .hasMessageContaining("Absent.locale");
  }

  @Test
  void collectionsLeaveItOutAndWhatItOverridesStaysOverridden() {
    scope.install(new Absent());
    scope.register(Locale.ITALY).priority(1);

    assertThat(scope.all(Locale.class)).containsExactly(Locale.ITALY);
    assertThat(scope.get(Locale[].class)).containsExactly(Locale.ITALY);
    assertThat(scope.find(Locale.class)).isEmpty();
  }

  static class Declared {
    /** Kept in the class file only, as those of JetBrains and Kotlin are. */
    @interface Nullable {}
  }

  static class Sometimes {
    int calls;

    @Provides(lifetime = PROTOTYPE)
    @Declared.Nullable
    Locale locale() {
      return calls++ % 2 == 0 ? null : Locale.ITALY;
    }

    @Provides(lifetime = PER_SCOPE)
    @Named("user")
    @Nullable String user(Optional<Integer> id) {
      return id.map(number -> "user " + number).orElse(null);
    }

    @Provides
    @Nullable HealthCheck check() {
      return null;
    }
  }

  @Test
  void aPrototypeIsAskedEachTimeAndADecoratorNeverSeesTheNull() {
    scope.install(new Sometimes());
    scope.decorate(Locale.class, (locale, s) -> locale.stripExtensions());

    for (int i = 0; i < 30_000; i++) {
      assertThat(scope.find(Locale.class).isPresent()).isEqualTo(i % 2 == 1);
    }
    assertThat(scope.health().isHealthy()).isTrue();
  }

  @Test
  void eachRequestHasItsOwnAnswer() {
    scope.install(new Sometimes());
    scope.register("x").named("other");
    for (int i = 0; i < 100; i++) {
      try (Scope request = scope.child()) {
        if (i % 2 == 0) {
          request.register(i);
        }
        assertThat(request.get(new Key<Map<String, String>>() {}))
            .isEqualTo(
                i % 2 == 0 ? Map.of("other", "x", "user", "user " + i) : Map.of("other", "x"));
      }
    }
  }
}

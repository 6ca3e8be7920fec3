package dev.weft.contract;

import static dev.weft.ErrorCode.CYCLE;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Key;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A generic class is created on demand with the type arguments that were asked for. */
class GenericOnDemandTest {
  private final Scope scope = Scope.create();

  @BeforeEach
  void registerValues() {
    scope.createOnDemand();
    scope.register("text");
    scope.register(Locale.UK);
  }

  static class Base<B> {
    @Inject B inherited;
  }

  static class Dao<T> extends Base<T> {
    final T given;
    List<T> all;

    @Inject
    Dao(T given) {
      this.given = given;
    }

    @Inject
    void setAll(List<T> all) {
      this.all = all;
    }

    List<Object> values() {
      return List.of(given, inherited, all);
    }
  }

  @Component
  static class Users {
    @Inject Dao<String> names;
    @Inject Dao<Locale> locales;
  }

  @Test
  void itsPointsAskForThoseArguments() {
    scope.validate(Users.class);
    Users users = scope.call(Users::new);

    assertThat(users.names.values()).containsExactly("text", "text", List.of("text"));
    assertThat(users.locales.values()).containsExactly(Locale.UK, Locale.UK, List.of(Locale.UK));
  }

  @Component
  static class Tasks {
    @Inject Dao<Runnable> tasks;
  }

  @Test
  void validateFindsWhatAnArgumentLacks() {
    assertRefused(MISSING, () -> scope.validate(Tasks.class)).hasMessageContainingAll("Runnable");
  }

  @Singleton
  static class Cache<T> {
    @Inject
    Cache() {}
  }

  @Test
  void aSingletonIsOnePerListOfArguments() {
    Cache<String> strings = scope.get(new Key<Cache<String>>() {});
    System.gc();

    assertThat(scope.get(new Key<Cache<String>>() {})).isSameAs(strings);
    assertThat(scope.get(new Key<Cache<Locale>>() {})).isNotSameAs(strings);
  }

  static class Nested<T> {
    @Inject
    Nested(Nested<List<T>> deeper) {}
  }

  @Test
  void aClassThatAsksForEverDeeperTypesIsRefusedUntilAFactoryEndsIt() {
    Key<Nested<String>> key = new Key<>() {};
    assertRefused(UNSUPPORTED, () -> scope.get(key))
        .hasMessageContainingAll("nested over", "register a factory");

    scope.register(new Key<Nested<List<String>>>() {}, s -> new Nested<>(null));

    assertThat(scope.get(key)).isNotNull();
  }

  static class Loop<T> {
    @Inject
    Loop(Loop<T> itself) {}
  }

  @Test
  void aCycleIsFound() {
    assertRefused(CYCLE, () -> scope.get(new Key<Loop<String>>() {}))
        .hasMessageContainingAll("Loop");
  }

  @Component
  static class Holder<T> {
    @Inject
    Holder() {}

    @Inject T value;
  }

  @Test
  void aComponentsOwnFieldsCannotLearnTheArguments() {
    assertRefused(UNSUPPORTED, () -> scope.get(new Key<Holder<String>>() {}))
        .hasMessageContainingAll("Holder.value");
  }
}

package dev.weft.contract;

import static dev.weft.ErrorCode.CYCLE;
import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Key;
import dev.weft.Lifetime;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CycleTest {
  private final Scope scope = Scope.create();

  @Component
  static class Rock {
    @Inject Paper paper;
  }

  record Paper(Scissors scissors) {}

  static class Scissors {
    @Inject Rock rock;
  }

  @ParameterizedTest
  @ValueSource(classes = {Rock.class, Paper.class, Scissors.class})
  void aCycleShowsItsWholePathFromWhicheverEnd(Class<?> entrance) {
    scope.register(Rock.class);
    scope.register(Paper.class);
    scope.register(Scissors.class);
    assertRefused(CYCLE, () -> scope.get(entrance))
        .hasMessageContainingAll("Rock", "Paper", "Scissors");
  }

  @Test
  void aCycleThroughFactoriesIsFoundAndCanBeMended() {
    scope.register(String.class, s -> "n" + s.get(Integer.class));
    scope.register(Integer.class, s -> s.get(String.class).length());
    assertRefused(CYCLE, () -> scope.get(String.class));
    scope.register(1).replacing();
    assertThat(scope.get(String.class)).isEqualTo("n1");
  }

  @Component
  static class Narcissus {
    @Inject Narcissus self;
  }

  @ParameterizedTest
  @EnumSource(Lifetime.class)
  void aClassThatInjectsItselfIsACycleWhateverItsLifetime(Lifetime lifetime) {
    scope.register(Narcissus.class).lifetime(lifetime);
    Scope child = scope.child();
    assertRefused(CYCLE, () -> child.get(Narcissus.class));
    assertRefused(CYCLE, () -> child.call(Narcissus::new));
    assertRefused(CYCLE, child::validate);
  }

  record Hen(Provider<Egg> egg) {}

  record Egg(Hen hen) {}

  @Test
  void aProviderBreaksACycle() {
    scope.register(Hen.class);
    scope.register(Egg.class);
    scope.validate();
    Egg egg = scope.get(Egg.class);
    assertThat(egg.hen().egg().get()).isSameAs(egg);
  }

  @Test
  void aProviderThatIsCalledDuringCreationBreaksNothing() {
    scope.register(Egg.class);
    scope.register(
        Hen.class,
        s -> {
          Provider<Egg> egg = s.get(new Key<Provider<Egg>>() {});
          egg.get();
          return new Hen(egg);
        });
    assertRefused(CYCLE, () -> scope.get(Hen.class));
  }

  record Left(String shared) {}

  record Right(String shared) {}

  record Diamond(Left left, Right right) {}

  @Test
  void aDiamondOfPrototypesIsNoCycle() {
    scope.register(String.class, s -> "shared").lifetime(PROTOTYPE);
    scope.register(Left.class).lifetime(PROTOTYPE);
    scope.register(Right.class).lifetime(PROTOTYPE);
    scope.register(Diamond.class);
    scope.validate();
    assertThat(scope.get(Diamond.class))
        .isEqualTo(new Diamond(new Left("shared"), new Right("shared")));
  }

  @Test
  void onePrototypeInTwoScopesIsNoCycle() {
    scope.register(Left.class).lifetime(PROTOTYPE);
    scope.register("root");
    scope.register(Right.class, s -> new Right(s.get(Left.class).shared()));
    Scope child = scope.child();
    child.register(String.class, s -> "via " + s.get(Right.class).shared());
    assertThat(child.get(Left.class).shared()).isEqualTo("via root");
  }
}

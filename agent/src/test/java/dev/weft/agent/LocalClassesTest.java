package dev.weft.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Compilers pass a local class what it captures as parameters, each in a way of its own. */
class LocalClassesTest extends Attached {
  private final String outer = String.valueOf("outer");

  @Test
  void anInitializerThatUsesACapturedVariableIsADefault() {
    long wide = System.nanoTime();
    String captured = String.valueOf("captured");
    @Component
    class Local {
      @Inject String f = captured + wide;
    }
    assertThat(new Local().f).isEqualTo("injected");
    assertThat(madeInAStaticMethod(captured)).isEqualTo("injected");
  }

  private static String madeInAStaticMethod(String captured) {
    @Component
    class Local {
      @Inject String f = captured;
    }
    return new Local().f;
  }

  @Test
  void aParameterWinsBesideCapturedVariablesOfItsType() {
    String captured = String.valueOf("captured");
    @Component
    class Local {
      @Inject String above = captured + outer;
      @Inject String explicit;

      Local(String parameter) {
        explicit = parameter;
      }

      @Inject String below = captured;
    }
    Local local = new Local("own");
    assertThat(List.of(local.above, local.explicit, local.below))
        .containsExactly("injected", "own", "injected");
  }

  @Test
  void aParameterOfTheEnclosingTypeIsNoOuterInstance() {
    assertThat(madeFromAParameter(this)).isEqualTo("outer");
  }

  private static String madeFromAParameter(LocalClassesTest test) {
    @Component
    class Local {
      @Inject String f;

      Local(LocalClassesTest parameter) {
        f = parameter.outer;
      }
    }
    return new Local(test).f;
  }

  @Test
  void aDelegatingConstructorsUseOfTheOuterInstanceIsADefault() {
    @Component
    class Local {
      @Inject String f;

      Local(int unused) {}

      Local() {
        this(1);
        f = outer;
      }
    }
    assertThat(new Local().f).isEqualTo("injected");
  }

  @Test
  void aConstructorsUseOfACapturedVariableIsADefault() {
    String captured = String.valueOf("captured");
    @Component
    class Local {
      @Inject String direct;
      @Inject String delegating;

      Local(long unused) {
        direct = captured;
      }

      Local(String unused) {
        this(1);
        delegating = captured;
      }
    }
    Local local = new Local("own");
    assertThat(List.of(local.direct, local.delegating)).containsOnly("injected");
  }

  @Test
  void aClassInALambdaMayExtendAnotherThatCaptures() {
    String captured = String.valueOf("captured");
    Supplier<List<String>> make =
        () -> {
          @Component
          class Base {
            @Inject String inherited = captured;
          }
          @Component
          class Derived extends Base {
            @Inject String initialized = outer + captured;
            @Inject String explicit;

            Derived(String parameter) {
              explicit = parameter;
            }
          }
          Derived derived = new Derived("own");
          return List.of(derived.inherited, derived.initialized, derived.explicit);
        };
    assertThat(make.get()).containsExactly("injected", "injected", "own");
  }
}

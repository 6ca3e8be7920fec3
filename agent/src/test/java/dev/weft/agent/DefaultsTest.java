package dev.weft.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.IfPresent;
import dev.weft.Scope;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DefaultsTest extends Attached {
  /** Each writes "own" to its field as a default. */
  interface Defaults {
    @Component
    class Initializer {
      @Inject @IfPresent String f = "own";

      Initializer(String p) {}
    }

    @Component
    class TernaryInitializer {
      @Inject @IfPresent String f = Boolean.getBoolean("unset") ? "other" : "own";

      TernaryInitializer(String p) {}
    }

    @Component
    class InitializerFromAMethod {
      @Inject @IfPresent String f = make();
      String name;

      String make() {
        return "own";
      }

      InitializerFromAMethod(String p) {
        name = p;
      }
    }

    @Component
    class AfterALoop {
      @Inject @IfPresent String f;

      AfterALoop(String p) {
        for (int i = 0; i < p.length(); i++) {
          sink(i);
        }
        f = "own";
      }
    }

    @Component
    class AfterACheckThatThrows {
      @Inject @IfPresent String f;

      AfterACheckThatThrows(String p) {
        if (p.isEmpty()) {
          throw new IllegalArgumentException(p);
        }
        f = "own";
      }
    }

    @Component
    class AfterATryBlock {
      @Inject @IfPresent String f;

      AfterATryBlock(String p) {
        try {
          sink(p);
        } catch (RuntimeException e) {
          sink(e);
        }
        f = "own";
      }
    }

    @Component
    class InATryWithFinally {
      @Inject @IfPresent String f;

      InATryWithFinally(String p) {
        try {
          sink(p);
          f = "own";
        } finally {
          sink(p);
        }
      }
    }

    @Component
    class FromALocalThatWasReassigned {
      @Inject @IfPresent String f;

      FromALocalThatWasReassigned(String p) {
        String s = p;
        sink(s);
        s = "own";
        f = s;
      }
    }

    @Component
    class FromAnObjectThatChangesLater {
      @Inject @IfPresent String f;

      FromAnObjectThatChangesLater(String p) {
        StringBuilder b = new StringBuilder("own");
        f = b.toString();
        b.append(p);
        sink(b);
      }
    }

    @Component
    class FromAnotherInjectedField {
      @Inject @IfPresent String f;
      @Inject @IfPresent String other = "other";

      FromAnotherInjectedField(String p) {
        f = other.isEmpty() ? "" : "own";
      }
    }

    @Component
    class InitializerWithACallbackThatReadsTheField {
      @Inject @IfPresent String f = make(this::report);

      String make(Runnable onError) {
        return "own";
      }

      void report() {
        sink(f);
      }

      InitializerWithACallbackThatReadsTheField(String p) {}
    }

    @Component
    class FromATextThatAMethodOnlyReads {
      @Inject @IfPresent String f;
      String prefix = "ow";

      void log(String line) {
        sink(prefix + line);
      }

      FromATextThatAMethodOnlyReads(String p) {
        log(p);
        f = prefix + "n";
      }
    }

    @Component
    class FromAResultThatWasTakenBeforeAChange {
      @Inject @IfPresent String f;

      FromAResultThatWasTakenBeforeAChange(String p) {
        StringBuilder b = new StringBuilder();
        b.append("own");
        String s = b.toString();
        b.append(p);
        f = s;
      }
    }

    @Component
    class InADelegatingConstructor {
      @Inject @IfPresent String f;

      InADelegatingConstructor(String p, int n) {}

      InADelegatingConstructor(String p) {
        this(p, 0);
        f = "own";
      }
    }
  }

  static Class<?>[] defaults() {
    return Defaults.class.getClasses();
  }

  static void sink(Object ignored) {}

  static Object fieldOfNew(Class<?> type) throws ReflectiveOperationException {
    return type.getDeclaredField("f")
        .get(type.getDeclaredConstructor(String.class).newInstance("own"));
  }

  @ParameterizedTest
  @MethodSource("defaults")
  void anInjectedValueBeatsADefault(Class<?> type) throws Exception {
    assertThat(fieldOfNew(type)).isEqualTo("injected");
  }

  @ParameterizedTest
  @MethodSource("defaults")
  void aDefaultStandsWhenNothingIsRegistered(Class<?> type) throws Exception {
    try (Scope empty = Scope.create();
        Scope.Entered entered = empty.enter()) {
      assertThat(fieldOfNew(type)).isEqualTo("own");
    }
  }

  private final String outerValue = String.valueOf("own");

  @Component
  class UsesOuter {
    @Inject String f = outerValue;
  }

  @Test
  void anOuterInstanceOrACapturedVariableIsNoParameter() {
    String captured = String.valueOf("own");
    @Component
    class Captures {
      @Inject String f = captured + outerValue;
    }
    assertThat(new UsesOuter().f).isEqualTo("injected");
    assertThat(new Captures().f).isEqualTo("injected");
  }

  @Component
  static class Counts {
    int made;
    @Inject String f = "own" + made++;
  }

  @Test
  void aDefaultIsEvaluatedEvenWhenItLoses() {
    Counts counts = new Counts();
    assertThat(counts.f).isEqualTo("injected");
    assertThat(counts.made).isOne();
  }
}

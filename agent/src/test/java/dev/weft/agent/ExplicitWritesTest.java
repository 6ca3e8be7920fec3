package dev.weft.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import jakarta.inject.Inject;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@SuppressWarnings("UnnecessaryStringBuilder")
class ExplicitWritesTest extends Attached {
  /** Given "own", each writes "own" to its field in a way that is no default. */
  interface Writes {
    @Component
    class Parameter {
      @Inject String f;

      Parameter(String p) {
        f = p;
      }
    }

    @Component
    class ThroughALocal {
      @Inject String f;

      ThroughALocal(String p) {
        String s = p;
        String t = s;
        f = t;
      }
    }

    @Component
    class ThroughANewObject {
      @Inject String f;

      ThroughANewObject(String p) {
        f = new StringBuilder(p).toString();
      }
    }

    @Component
    class ThroughVarargs {
      @Inject String f;

      ThroughVarargs(String p) {
        f = String.join("", "", p);
      }
    }

    @Component
    class ThroughAnArrayInAnArray {
      @Inject String f;

      ThroughAnArrayInAnArray(String p) {
        String[][] a = {{""}};
        a[0][0] = p;
        f = a[0][0];
      }
    }

    @Component
    class ThroughABuilder {
      @Inject String f;

      ThroughABuilder(String p) {
        StringBuilder b = new StringBuilder();
        b.append("").append(p);
        f = b.toString();
      }
    }

    @Component
    class ThroughAnArgumentThatIsFilled {
      @Inject String f;

      ThroughAnArgumentThatIsFilled(String p) {
        List<String> l = new ArrayList<>();
        Collections.addAll(l, p);
        f = l.get(0);
      }
    }

    @Component
    class ThroughAWrapper {
      @Inject String f;

      ThroughAWrapper(String p) {
        StringWriter w = new StringWriter();
        new PrintWriter(w).print(p);
        f = w.toString();
      }
    }

    @Component
    class ThroughALambda {
      @Inject String f;

      ThroughALambda(String p) {
        Supplier<String> s = () -> p;
        f = s.get();
      }
    }

    @Component
    class ThroughALambdaThatFills {
      @Inject String f;

      ThroughALambdaThatFills(String p) {
        List<String> l = new ArrayList<>();
        List.of(p).forEach(l::add);
        f = l.get(0);
      }
    }

    @Component
    class ThroughAnotherField {
      @Inject String f;
      String name;

      ThroughAnotherField(String p) {
        name = p;
        f = name;
      }
    }

    @Component
    class ThroughAListInAField {
      @Inject String f;
      final List<String> names = new ArrayList<>();

      ThroughAListInAField(String p) {
        names.add(p);
        f = names.get(0);
      }
    }

    @Component
    class ThroughAccessors {
      @Inject String f;
      String name;

      void setName(String n) {
        name = n;
      }

      String name() {
        return name;
      }

      ThroughAccessors(String p) {
        setName(p);
        f = name();
      }
    }

    @Component
    class ThroughAnotherConstructor {
      @Inject String f;
      String name;

      ThroughAnotherConstructor(String p, int n) {
        name = p;
      }

      ThroughAnotherConstructor(String p) {
        this(p, 0);
        f = name;
      }
    }

    @Component
    class ThroughALaterTurnOfALoop {
      @Inject String f;

      ThroughALaterTurnOfALoop(String p) {
        String a = "";
        String b = "";
        for (int i = 0; i < 2; i++) {
          a = b;
          b = p;
        }
        f = a;
      }
    }

    @Component
    class ChosenByATernary {
      @Inject String f;

      ChosenByATernary(String p) {
        f = p.isEmpty() ? "other" : "own";
      }
    }

    @Component
    class ChosenByASwitch {
      @Inject String f;

      ChosenByASwitch(String p) {
        f =
            switch (p) {
              case "own" -> "own";
              default -> "other";
            };
      }
    }

    @Component
    class ChosenByAnException {
      @Inject String f;

      ChosenByAnException(String p) {
        String s;
        try {
          Integer.parseInt(p);
          s = "other";
        } catch (NumberFormatException e) {
          s = "own";
        }
        f = s;
      }
    }

    @Component
    class CountedByALoop {
      @Inject String f;

      CountedByALoop(String p) {
        int n = 0;
        while (n < p.length()) {
          n++;
        }
        f = "owner".substring(0, n);
      }
    }

    @Component
    class UnderACondition {
      @Inject String f;

      UnderACondition(String p) {
        if (!p.isEmpty()) {
          f = "own";
        }
      }
    }

    @Component
    class UnderAConditionWithNoParameter {
      @Inject String f;

      UnderAConditionWithNoParameter(String p) {
        if (!Boolean.getBoolean("unset")) {
          f = "own";
        }
      }
    }

    @Component
    class AfterAnEarlyReturn {
      @Inject String f;

      AfterAnEarlyReturn(String p) {
        if (p.isEmpty()) {
          return;
        }
        f = "own";
      }
    }

    @Component
    class FromTheFieldItself {
      @Inject String f;

      FromTheFieldItself(String p) {
        f = f.replace("injected", "own");
      }
    }

    @Component
    class FromTheFieldsGetter {
      @Inject String f;

      String current() {
        return f;
      }

      FromTheFieldsGetter(String p) {
        f = current().replace("injected", "own");
      }
    }
  }

  static Class<?>[] writes() {
    return Writes.class.getClasses();
  }

  @ParameterizedTest
  @MethodSource("writes")
  void anExplicitWriteBeatsTheInjectedValue(Class<?> type) throws Exception {
    assertThat(DefaultsTest.fieldOfNew(type)).isEqualTo("own");
  }

  @Component
  static class Twin {
    @Inject String f;
    Twin twin;

    Twin() {
      twin = new Twin(0);
      twin.f = "own";
    }

    Twin(int ignored) {}
  }

  @Test
  void aWriteToAnotherInstanceIsOrdinary() {
    Twin first = new Twin();
    assertThat(first.f).isEqualTo("injected");
    assertThat(first.twin.f).isEqualTo("own");
  }
}

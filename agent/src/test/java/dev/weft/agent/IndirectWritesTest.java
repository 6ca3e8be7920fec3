package dev.weft.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class IndirectWritesTest extends Attached {
  /** Given "own", each gets it into its field by way of its own methods, lambdas or objects. */
  interface Writes {
    @Component
    class AMethodFillsAField {
      @Inject String f;
      final List<String> names = new ArrayList<>();

      void add(String name) {
        names.add(name);
      }

      AMethodFillsAField(String p) {
        add(p);
        f = names.get(0);
      }
    }

    @Component
    class AMethodFillsAFieldInALambda {
      @Inject String f;
      final List<String> names = new ArrayList<>();

      void addAll(List<String> more) {
        more.forEach(name -> names.add(name));
      }

      AMethodFillsAFieldInALambda(String p) {
        addAll(List.of(p));
        f = names.get(0);
      }
    }

    @Component
    class AGettersResultIsFilled {
      @Inject String f;
      final List<String> names = new ArrayList<>();

      List<String> names() {
        return names;
      }

      AGettersResultIsFilled(String p) {
        names().add(p);
        f = names().get(0);
      }
    }

    @Component
    class ALambdaFillsAField {
      @Inject String f;
      final List<String> names = new ArrayList<>();

      ALambdaFillsAField(String p) {
        List.of(p).forEach(name -> names.add(name));
        f = names.get(0);
      }
    }

    @Component
    class ALambdaAssignsAField {
      @Inject String f;
      String name;

      ALambdaAssignsAField(String p) {
        List.of(p).forEach(given -> name = given);
        f = name;
      }
    }

    @Component
    class ALambdaReadsAField {
      @Inject String f;
      String name;

      ALambdaReadsAField(String p) {
        Supplier<String> later = () -> name;
        name = p;
        f = later.get();
      }
    }

    @Component
    class APartIsFilledAfterItIsAdded {
      @Inject String f;

      APartIsFilledAfterItIsAdded(String p) {
        List<List<String>> whole = new ArrayList<>();
        List<String> part = new ArrayList<>();
        whole.add(part);
        part.add(p);
        f = whole.get(0).get(0);
      }
    }
  }

  static Class<?>[] writes() {
    return Writes.class.getClasses();
  }

  @ParameterizedTest
  @MethodSource("writes")
  void aWriteThatAParameterReachesIndirectlyBeatsTheInjectedValue(Class<?> type) throws Exception {
    assertThat(DefaultsTest.fieldOfNew(type)).isEqualTo("own");
  }
}

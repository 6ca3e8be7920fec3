package dev.weft.contract;

import static dev.weft.ErrorCode.CREATION_FAILED;
import static dev.weft.ErrorCode.CYCLE;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Key;
import dev.weft.Provides;
import dev.weft.Scope;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ModuleTest {
  private final Scope scope = Scope.create();

  static class Greetings {
    @Inject private Locale locale;
    int calls;
    int starts;

    @PostConstruct
    void start() {
      starts++;
    }

    @Provides
    private String greeting(@Named("who") String who) {
      calls++;
      return locale + ":" + who;
    }

    @Provides
    @Named("who")
    static String who() {
      return "world";
    }

    @Provides
    int length(String greeting) {
      return greeting.length();
    }
  }

  @Test
  void methodsAreRegisteredUnderTheirTypeAndQualifierAndTheModuleIsWiredOnce() {
    Greetings module = new Greetings();
    scope.install(module);
    scope.register(Locale.FRENCH);
    assertThat(module.starts).isZero();
    assertThat(scope.get(Integer.class)).isEqualTo(8);
    assertThat(scope.get(String.class)).isEqualTo("fr:world");
    assertThat(module.calls).isEqualTo(1);
    assertThat(module.starts).isEqualTo(1);
  }

  @Test
  void aStaticMethodDoesNotNeedTheModuleToBeWired() {
    scope.install(new Greetings());
    assertThat(scope.get(String.class, "who")).isEqualTo("world");
    assertRefused(MISSING, () -> scope.get(String.class)).hasMessageContaining("Greetings.locale");
  }

  @Test
  void theAnnotationGivesPriorityLifetimeAndEagerness() {
    List<String> made = new ArrayList<>();
    scope.register("ordinary");
    scope.install(
        new Object() {
          @Provides(priority = -1, eager = true)
          String better() {
            made.add("better");
            return "better";
          }

          @Provides(lifetime = PROTOTYPE)
          StringBuilder buffer() {
            made.add("buffer");
            return new StringBuilder();
          }
        });
    scope.start();
    assertThat(made).containsExactly("better");
    assertThat(scope.get(String.class)).isEqualTo("better");
    assertThat(scope.get(StringBuilder.class)).isNotSameAs(scope.get(StringBuilder.class));
  }

  interface Defaults {
    @Provides
    default String fromInterface() {
      return "interface";
    }
  }

  abstract static class Base<T> implements Defaults {
    @Provides
    Supplier<T> supplier(T value) {
      return () -> value;
    }

    @Provides
    private String inherited() {
      return "inherited";
    }

    @Provides
    CharSequence redefined() {
      return "base";
    }

    @Provides
    String withdrawn() {
      return "base";
    }

    @Provides
    static String hidden() {
      return "base";
    }
  }

  static class Derived extends Base<Integer> {
    @Provides
    @Override
    String redefined() {
      return "redefined";
    }

    @Override
    String withdrawn() {
      return "withdrawn";
    }

    @Provides
    static String hidden() {
      return "hiding";
    }
  }

  @Test
  void inheritedMethodsCountUnlessOverriddenOrHiddenAndRegisterInNameOrder() {
    scope.install(new Derived());
    assertThat(scope.all(CharSequence.class))
        .containsExactly("interface", "hiding", "inherited", "redefined");
  }

  @Test
  void anInheritedMethodTakesTheModulesTypeArgument() {
    scope.install(new Derived());
    scope.register(7);
    assertThat(scope.get(new Key<Supplier<Integer>>() {}).get()).isEqualTo(7);
    assertThat(scope.find(new Key<Supplier<String>>() {})).isEmpty();
  }

  static class Good {
    @Provides
    String aGoodOne() {
      return "good";
    }
  }

  @Test
  void oneBadMethodKeepsTheWholeModuleOut() {
    List<Good> modules =
        List.of(
            new Good() {
              @Provides
              void bad() {}
            },
            new Good() {
              @Provides
              <T> List<T> bad() {
                return List.of();
              }
            },
            new Good() {
              @Provides
              @Named("a")
              @QualifierTest.Fast
              int bad() {
                return 1;
              }
            },
            new Good() {
              @Provides
              <T> int bad(List<T> unknown) {
                return 1;
              }
            });
    for (Good module : modules) {
      assertRefused(UNSUPPORTED, () -> scope.install(module)).hasMessageContaining(".bad");
    }
    assertThat(scope.find(String.class)).isEmpty();
  }

  @Test
  void aMethodThatThrowsOrReturnsNullFailsByName() {
    scope.install(
        new Object() {
          @Provides
          String broken() throws IOException {
            throw new IOException("down");
          }

          @Provides
          Integer nothing() {
            return null;
          }
        });
    assertRefused(CREATION_FAILED, () -> scope.get(String.class))
        .hasMessageContaining(".broken")
        .hasCauseInstanceOf(IOException.class);
    assertRefused(CREATION_FAILED, () -> scope.get(Integer.class)).hasMessageContaining(".nothing");
  }

  @Test
  void aModulesFieldCannotComeFromItsOwnInstanceMethod() {
    scope.install(
        new Good() {
          @Inject String own;
        });
    assertRefused(CYCLE, () -> scope.get(String.class));
    assertRefused(CYCLE, scope::validate);
  }

  @Test
  void aModuleIsWiredByItsOwnerAndItsParametersComeFromTheAskingScope() {
    scope.register("owner");
    scope.install(
        new Object() {
          @Inject String field;

          @Provides(lifetime = PER_SCOPE)
          List<String> both(String parameter) {
            return List.of(field, parameter);
          }
        });
    Scope child = scope.child();
    child.register("child");
    assertThat(child.get(new Key<List<String>>() {})).containsExactly("owner", "child");
  }

  abstract static class Service<T> {
    @Inject Supplier<T> source;
    T first;

    @Inject
    void take(T value) {
      first = value;
    }
  }

  static class TextService extends Service<String> {}

  @Test
  void aProductMayBeDeclaredAsAGenericClassWhoseSubclassGivesTheTypeArgument() {
    Key<Service<String>> key = new Key<>() {};
    scope.register("text");
    scope.register(new Key<Supplier<String>>() {}, s -> () -> "supplied");
    scope.register(key.named("factory"), s -> new TextService());
    scope.install(
        new Object() {
          @Provides
          Service<String> service() {
            return new TextService();
          }
        });
    scope.validate();
    assertThat(scope.all(key.anyQualifier()))
        .extracting(service -> service.first + " " + service.source.get())
        .containsExactly("text supplied", "text supplied");
  }
}

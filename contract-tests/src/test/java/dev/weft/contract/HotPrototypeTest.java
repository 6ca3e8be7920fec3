package dev.weft.contract;

import static dev.weft.ErrorCode.CLOSED;
import static dev.weft.ErrorCode.CYCLE;
import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.contract.Refusals.assertRefused;
import static dev.weft.contract.Refusals.refusalOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A hot tree of prototypes is compiled into one method handle. Nobody may be able to tell. */
class HotPrototypeTest {
  private static final int HOT = 11_000;

  /** What every constructor calls. */
  static class Probe {
    Consumer<Object> action = made -> {};
  }

  record Leaf(Probe probe) {
    Leaf(Probe probe) {
      this.probe = probe;
      probe.action.accept(this);
    }
  }

  @Component
  static class Twig {
    @Inject Leaf leaf;

    Twig(Probe probe) {
      probe.action.accept(this);
    }
  }

  record Tree(Leaf first, Twig twig, Leaf last, int height, Probe probe) {
    Tree {
      probe.action.accept("tree");
    }
  }

  private final Scope scope = Scope.create();
  private final Probe probe = new Probe();

  @BeforeEach
  void register() {
    scope.register(probe);
    scope.register(3);
    scope.register(Leaf.class).lifetime(PROTOTYPE);
    scope.register(Twig.class).lifetime(PROTOTYPE);
    scope.register(Tree.class).lifetime(PROTOTYPE);
  }

  private void heat() {
    probe.action = made -> {};
    for (int i = 0; i < HOT; i++) {
      scope.get(Tree.class);
    }
  }

  /** Observes the scope cold, then hot, from the same line, and returns what both saw. */
  private <T> T alikeColdAndHot(Supplier<T> observation) {
    List<T> seen = new ArrayList<>();
    for (int round = 0; round < 2; round++) {
      seen.add(observation.get());
      heat();
    }
    assertThat(seen.get(1)).isEqualTo(seen.get(0));
    return seen.get(0);
  }

  private boolean isCompiled() {
    List<String> stack = new ArrayList<>();
    probe.action = made -> StackWalker.getInstance().forEach(at -> stack.add(at.getClassName()));
    scope.get(Tree.class);
    return stack.stream().anyMatch(name -> name.endsWith(".Assembly"));
  }

  @Test
  void aTreeIsCompiledOnlyOnceItIsHot() {
    assertThat(isCompiled()).isFalse();
    heat();
    assertThat(isCompiled()).isTrue();
  }

  @Test
  void aScopeThatKeepsChangingStopsBeingCompiled() {
    for (int change = 0; change < 32; change++) {
      heat();
      scope.register(change).replacing();
    }
    heat();
    assertThat(isCompiled()).isFalse();
  }

  @Test
  void objectsAreMadeAfreshInTheSameOrderAndInTheirScope() {
    List<String> order =
        alikeColdAndHot(
            () -> {
              List<String> made = new ArrayList<>();
              probe.action =
                  each -> {
                    assertThat(Scope.current()).isSameAs(scope);
                    made.add(each.getClass().getSimpleName());
                  };
              Tree tree = scope.get(Tree.class);
              assertThat(tree.first()).isNotSameAs(tree.last()).isNotSameAs(tree.twig().leaf);
              return made;
            });

    assertThat(order).containsExactly("Leaf", "Leaf", "Twig", "Leaf", "String");
    assertThat(Scope.current()).isSameAs(Scope.global());
  }

  @Test
  void aFailureOfAnyPartReadsTheSame() {
    for (int part = 0; part < 5; part++) {
      scope.register(part).replacing();
      int failing = part;
      String message =
          alikeColdAndHot(
              () -> {
                int[] count = {0};
                probe.action =
                    made -> {
                      if (count[0]++ == failing) {
                        throw new AssertionError("broken");
                      }
                    };
                return refusalOf(() -> scope.get(Tree.class)).getMessage();
              });

      assertThat(message).startsWith("[CREATION_FAILED]").contains("broken");
      assertThat(Scope.current()).isSameAs(Scope.global());
    }
  }

  @Test
  void aConstructorThatAsksForSomethingMissingIsNamedInTheChain() {
    String message =
        alikeColdAndHot(
            () -> {
              probe.action =
                  made -> {
                    if (made instanceof Twig) {
                      scope.get(Long.class);
                    }
                  };
              return refusalOf(() -> scope.get(Tree.class)).getMessage();
            });

    assertThat(message).startsWith("[MISSING]").contains("new Twig", "new Tree(parameter 2)");
  }

  @Test
  void aConstructorThatAsksForTheRootIsACycle() {
    Supplier<String> attempt =
        () -> {
          probe.action = made -> scope.get(Tree.class);
          return refusalOf(() -> scope.get(Tree.class)).getMessage();
        };

    assertThat(alikeColdAndHot(attempt)).startsWith("[" + CYCLE + "]");
  }

  @Test
  void aConstructorMayVisitAnotherScope() {
    Scope other = Scope.create();
    heat();
    List<Scope> afterVisit = new ArrayList<>();
    probe.action =
        made -> {
          other.run(() -> assertThat(Scope.current()).isSameAs(other));
          afterVisit.add(Scope.current());
        };

    scope.get(Tree.class);

    assertThat(afterVisit).hasSize(5).containsOnly(scope);
  }

  @Test
  void aScopeThatAConstructorEntersAndNeverLeavesEndsWithIt() {
    Scope other = Scope.create();
    List<Scope> current =
        alikeColdAndHot(
            () -> {
              List<Scope> seen = new ArrayList<>();
              probe.action =
                  made -> {
                    seen.add(Scope.current());
                    Scope.Entered unused = other.enter();
                  };
              scope.get(Tree.class);
              return seen;
            });

    assertThat(current).hasSize(5).containsOnly(scope);
    assertThat(Scope.current()).isSameAs(Scope.global());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void aScopeThatJustOneConstructorEntersEndsWithIt(int entering) {
    Scope other = Scope.create();
    List<Scope> current = new ArrayList<>();
    heat();
    probe.action =
        made -> {
          current.add(Scope.current());
          if (current.size() == entering) {
            Scope.Entered unused = other.enter();
          }
        };

    scope.get(Tree.class);

    assertThat(current).hasSize(5).containsOnly(scope);
    assertThat(Scope.current()).isSameAs(Scope.global());
  }

  @Test
  void aChangeAChildAndClosingAreAllSeen() {
    heat();
    scope.register(4).replacing();
    assertThat(scope.get(Tree.class).height()).isEqualTo(4);

    heat();
    Scope child = scope.child();
    child.register(5);
    assertThat(child.get(Tree.class).height()).isEqualTo(5);
    assertThat(scope.get(Tree.class).height()).isEqualTo(4);

    scope.close();
    assertRefused(CLOSED, () -> scope.get(Tree.class));
  }

  interface Rule {}

  record Single() implements Rule {}

  record Every(List<Rule> rules, Provider<List<Rule>> later) implements Rule {}

  @Test
  void aCompositeIsStillLeftOutOfItsOwnCollection() {
    scope.register(Single.class).lifetime(PROTOTYPE);
    scope.register(Every.class).lifetime(PROTOTYPE);

    for (int i = 0; i < HOT; i++) {
      Every every = scope.get(Every.class);
      assertThat(List.of(every.rules(), every.later().get())).containsOnly(List.of(new Single()));
    }
  }

  @Test
  void aChangeThatOneOfItsConstructorsMakesIsSeenByTheRest() {
    heat();
    Leaf ready = new Leaf(new Probe());
    probe.action =
        made -> {
          probe.action = later -> {};
          scope.register(ready).replacing();
        };
    Tree tree = scope.get(Tree.class);
    assertThat(tree.twig().leaf).isSameAs(ready);
  }
}

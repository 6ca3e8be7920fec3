package dev.weft.stress;

import static dev.weft.stress.Threads.outcome;
import static dev.weft.stress.Threads.spawn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.lang.ref.WeakReference;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A constructor that is hot in one child scope is compiled for that child. */
@Timeout(120)
class HotChildrenIT {
  private static final int ENOUGH_TO_COMPILE = 300_000;

  @AutoClose private final Scope parent = Scope.global().child();
  private final Scope child = parent.child();

  private static Set<Object> injectedIn(Scope scope, Supplier<Object> construction) {
    Set<Object> values = new HashSet<>();
    scope.run(
        () -> {
          for (int i = 0; i < ENOUGH_TO_COMPILE; i++) {
            values.add(construction.get());
          }
        });
    return values;
  }

  @Component
  static final class Changing {
    @Inject String text;
  }

  @Test
  void aChangeOfTheChildOrOfAnAncestorIsSeen() {
    Supplier<Object> text = () -> new Changing().text;
    parent.register("first");
    assertThat(injectedIn(child, text)).containsExactly("first");

    parent.register("second").replacing();
    assertThat(injectedIn(child, text)).containsExactly("second");

    child.register("third");
    assertThat(injectedIn(child, text)).containsExactly("third");
  }

  @Component
  static final class Shared {
    @Inject String text;
  }

  @Test
  void otherScopesAndThreadsKeepTheirOwnValues() throws Exception {
    Supplier<Object> text = () -> new Shared().text;
    parent.register("parent");
    child.register("child");
    assertThat(injectedIn(child, text)).containsExactly("child");

    assertThat(outcome(spawn(() -> injectedIn(parent, text)))).isEqualTo(Set.of("parent"));
    assertThat(injectedIn(child, text)).containsExactly("child");
    assertThat(injectedIn(Scope.inert(), text)).containsExactly((Object) null);
  }

  @Component
  static final class Closing {
    @Inject String text;
  }

  @Test
  void closingTheChildIsSeenFromInsideIt() {
    child.register("child");
    assertThat(injectedIn(child, () -> new Closing().text)).containsExactly("child");

    child.run(
        () -> {
          child.close();
          assertThatThrownBy(Closing::new).hasMessageStartingWith("[CLOSED]");
        });
  }

  @Component
  static final class Holding {
    @Inject StringBuilder value;
  }

  private static WeakReference<Object> heatWithAValue(Scope scope) {
    scope.register(new StringBuilder());
    return new WeakReference<>(injectedIn(scope, () -> new Holding().value).iterator().next());
  }

  @Test
  void compiledCodeKeepsNoValueOfAClosedChildOrOfADroppedScope() throws Exception {
    WeakReference<Object> ofChild = heatWithAValue(child);
    child.close();
    WeakReference<Object> ofDropped = heatWithAValue(Scope.create());

    for (int i = 0; i < 100 && !(ofChild.refersTo(null) && ofDropped.refersTo(null)); i++) {
      System.gc();
      Thread.sleep(10);
    }
    assertThat(ofChild.get()).isNull();
    assertThat(ofDropped.get()).isNull();
  }
}

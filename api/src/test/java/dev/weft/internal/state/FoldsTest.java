package dev.weft.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Scope;
import dev.weft.internal.registry.Snapshot;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FoldsTest {
  private record Undoing(Runnable action) implements Folds.Fold {
    @Override
    public void apply(boolean guarded) {}

    @Override
    public void undo() {
      action.run();
    }
  }

  private static boolean fold(Snapshot snapshot) {
    return Folds.tryFold(new Undoing(() -> {}), snapshot, null);
  }

  @Test
  void nothingIsFoldedBetweenAChangesUndoingAndItsPublication() {
    try (Scope app = Scope.create()) {
      ScopeState child = (ScopeState) app.child();
      child.register(1L);
      Snapshot old = child.snapshot();
      List<Boolean> foldedMeanwhile = new ArrayList<>();
      Folds.tryFold(new Undoing(() -> foldedMeanwhile.add(fold(old))), old, null);

      app.register("a change");

      assertThat(foldedMeanwhile).containsExactly(false);
      assertThat(fold(old)).isFalse();
      assertThat(fold(child.snapshot())).isTrue();
    }
  }
}

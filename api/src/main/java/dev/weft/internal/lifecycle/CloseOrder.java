package dev.weft.internal.lifecycle;

import dev.weft.InjectionException;
import dev.weft.internal.state.OwnedValue;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.validation.DependencyWalk;
import java.util.Comparator;
import java.util.List;

/**
 * Values are closed from the last completed to the first, which puts a user before what it was
 * given. Only a {@code Provider} breaks that: its target can be completed after its user.
 */
final class CloseOrder {
  private CloseOrder() {}

  /** Reorders values that are in order of completion. Those in a cycle keep that order. */
  static void putUsersLast(List<OwnedValue> values, ScopeState scope) {
    if (values.size() > 1 && scope.hasGivenProvider()) {
      DependencyWalk walk;
      try {
        walk = new DependencyWalk(scope.snapshot(), DependencyWalk.Purpose.CLOSING);
      } catch (InjectionException parentClosedFirst) {
        // One of this scope's values, or of its children's, has closed an ancestor.
        return;
      }
      values.forEach(value -> walk.add(value.binding().root()));
      walk.complete();
      values.sort(Comparator.comparingInt(value -> walk.rankOf(value.binding().root())));
    }
  }
}

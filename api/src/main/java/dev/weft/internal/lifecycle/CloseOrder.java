package dev.weft.internal.lifecycle;

import dev.weft.InjectionException;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.state.OwnedValue;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.validation.ClosingWalk;
import java.util.Comparator;
import java.util.List;

/**
 * Values are closed from the last completed to the first, which puts a user before what it was
 * given. Only a {@code Provider} breaks that: its target can be completed after its user. The
 * target then moves in front of the user, together with all that it was given.
 */
final class CloseOrder {
  private CloseOrder() {}

  /** Reorders values that are in order of completion. Those in a cycle keep that order. */
  static void putUsersLast(List<OwnedValue> values, ScopeState scope) {
    if (values.size() > 1 && scope.hasGivenProvider()) {
      Snapshot snapshot;
      try {
        snapshot = scope.snapshot();
      } catch (InjectionException parentClosedFirst) {
        // One of this scope's values, or of its children's, has closed an ancestor.
        return;
      }
      sort(values.subList(countBeforeFirstProvider(values, scope), values.size()), snapshot);
    }
  }

  /** Those hold no provider, and stay where they are. */
  private static int countBeforeFirstProvider(List<OwnedValue> values, ScopeState scope) {
    int count = 0;
    for (int i = 0; i < values.size(); i++) {
      Binding root = values.get(i).binding().root();
      if (!hasUnknownNeeds(root, scope)) {
        break;
      }
      count = root.recipe() instanceof Recipe.Ready ? count : i + 1;
    }
    return count;
  }

  private static void sort(List<OwnedValue> values, Snapshot snapshot) {
    List<Binding> roots = values.stream().map(value -> value.binding().root()).toList();
    List<Binding> order = UnseenNeeds.orderOfWalking(roots, snapshot);
    ClosingWalk walk =
        ClosingWalk.of(snapshot, roots, fresh -> addValues(fresh, order, roots, snapshot));
    values.sort(Comparator.comparingInt(value -> walk.rankOf(value.binding().root())));
  }

  private static void addValues(
      ClosingWalk walk, List<Binding> order, List<Binding> roots, Snapshot snapshot) {
    order.forEach(walk::add);
    for (int i = 0, previous = 0; i < roots.size(); i++) {
      if (hasUnknownNeeds(roots.get(i), (ScopeState) snapshot.owner())) {
        // The previous such value stands for all that came before it.
        walk.addNeeds(roots.get(i), roots.subList(previous, i));
        previous = i;
      }
    }
  }

  /** Such a value may hold any that was completed before it, and so passes none. */
  private static boolean hasUnknownNeeds(Binding root, ScopeState scope) {
    return root.recipe() instanceof Recipe.Ready || !scope.owned().receiptsOf(root).wereKept;
  }
}

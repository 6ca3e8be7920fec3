package dev.weft.internal.lifecycle;

import dev.weft.InjectionException;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Slot;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.state.OwnedValue;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.validation.ClosingWalk;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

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
    List<Binding> order = withFoldedValuesEarly(roots, snapshot);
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

  /**
   * Nobody notes who gets the constants of a folded constructor. So a target that moves in front of
   * its user takes along the folded values that it passes, unless one of those may itself have got
   * the user in that way.
   */
  private static List<Binding> withFoldedValuesEarly(List<Binding> roots, Snapshot snapshot) {
    ScopeState scope = (ScopeState) snapshot.owner();
    List<Binding> constants = new ArrayList<>(snapshot.bindings());
    constants.addAll(roots);
    constants.removeIf(binding -> !binding.slot().isFolded());
    if (constants.isEmpty() || roots.stream().noneMatch(root -> isIncomplete(root, scope))) {
      return roots;
    }
    ClosingWalk folded = walk(constants, snapshot);
    ToIntFunction<Binding> lastNeed = placeOfLastNeed(roots, snapshot);
    List<Binding> order = new ArrayList<>();
    for (int user = 0, passed = 0; user < roots.size(); user++) {
      boolean isUserFolded = folded.reaches(roots.get(user));
      int target = lastNeed.applyAsInt(roots.get(user));
      for (passed = Math.max(passed, user + 1); passed < target; passed++) {
        Binding value = roots.get(passed);
        if (folded.reaches(value) && !(isUserFolded && isIncomplete(value, scope))) {
          order.add(value);
        }
      }
      order.add(roots.get(user));
    }
    return order;
  }

  private static boolean isIncomplete(Binding root, ScopeState scope) {
    return scope.owned().receiptsOf(root).mayBeIncomplete;
  }

  /** For each value, the last place among its own and those of all that it needs. */
  private static ToIntFunction<Binding> placeOfLastNeed(List<Binding> roots, Snapshot snapshot) {
    Map<Slot, Integer> places = new HashMap<>();
    for (int i = 0; i < roots.size(); i++) {
      places.put(roots.get(i).slot(), i);
    }
    return walk(roots, snapshot).highestReached(binding -> places.getOrDefault(binding.slot(), 0));
  }

  private static ClosingWalk walk(List<Binding> bindings, Snapshot snapshot) {
    return ClosingWalk.of(snapshot, bindings, walk -> bindings.forEach(walk::add));
  }
}

package dev.weft.internal.lifecycle;

import static java.util.Comparator.comparingInt;

import dev.weft.InjectionException;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Slot;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.state.OwnedValue;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.validation.DependencyWalk;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Values are closed from the last completed to the first, which puts a user before what it was
 * given. Only a {@code Provider} breaks that: its target can be completed after its user.
 *
 * <p>The user then moves to just after its target, and takes along whatever may have been given it.
 * All else stays in place, since nobody notes who gets the constants of a folded constructor.
 */
final class CloseOrder {
  private final Snapshot snapshot;

  /** The registrations of the values, in order of completion. */
  private final List<Binding> roots = new ArrayList<>();

  private final List<Binding> formerWinners = new ArrayList<>();

  private CloseOrder(List<OwnedValue> values, Snapshot snapshot) {
    this.snapshot = snapshot;
    for (OwnedValue value : values) {
      Binding root = value.binding().root();
      roots.add(root);
      if (!snapshot.of(root.owner()).contains(root)) {
        formerWinners.add(root);
      }
    }
    for (Binding binding : snapshot.bindings()) {
      if (binding.isUsed() && Resolver.isOverridden(binding, snapshot)) {
        formerWinners.add(binding);
      }
    }
  }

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
      new CloseOrder(values, snapshot).reorder(values);
    }
  }

  private void reorder(List<OwnedValue> values) {
    int[] places = placesOfLastNeeds();
    if (IntStream.range(0, places.length).allMatch(i -> places[i] == i)) {
      return;
    }
    moveWithFoldedValues(places);
    List<Binding> moved =
        IntStream.range(0, places.length)
            .boxed()
            .sorted(comparingInt(i -> places[i]))
            .map(roots::get)
            .toList();
    // Walking them in that order puts each after all that it is known to need.
    DependencyWalk known = walk(moved);
    values.sort(comparingInt(value -> known.rankOf(value.binding().root())));
  }

  /** For each value, the last place among its own and those of all that it needs. */
  private int[] placesOfLastNeeds() {
    Map<Slot, Integer> places = new HashMap<>();
    for (int i = 0; i < roots.size(); i++) {
      places.put(roots.get(i).slot(), i);
    }
    ToIntFunction<Binding> lastNeed =
        walk(roots).highestReached(binding -> places.getOrDefault(binding.slot(), 0));
    return roots.stream().mapToInt(lastNeed).toArray();
  }

  /** Any later value may have been given what a folded constructor leads to. */
  private void moveWithFoldedValues(int[] places) {
    List<Binding> candidates = new ArrayList<>(snapshot.bindings());
    candidates.addAll(roots);
    DependencyWalk folded = walk(candidates.stream().filter(it -> it.slot().isFolded()).toList());
    int lastFolded = 0;
    for (int i = 0; i < places.length; i++) {
      if (folded.reaches(roots.get(i))) {
        lastFolded = Math.max(lastFolded, places[i]);
      } else {
        places[i] = Math.max(lastFolded, places[i]);
      }
    }
  }

  private DependencyWalk walk(List<Binding> bindings) {
    DependencyWalk walk = new DependencyWalk(snapshot, DependencyWalk.Purpose.CLOSING);
    formerWinners.forEach(walk::addFormerWinner);
    bindings.forEach(walk::add);
    walk.complete();
    return walk;
  }
}

package dev.weft.internal.state;

import dev.weft.internal.registry.Cell;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;

/**
 * The other cells through which a scope hands out a value that it closes: that of a decorator's
 * wrapper, and that of a factory which passes the value on. Its owner's monitor guards it.
 */
final class Views {
  private static final int FIRST_SWEEP = 8;

  /** The cell is held weakly, since its registration may be removed. */
  private record View(Object viewed, Reference<Cell> cell, Object value, List<Attempt> attempts) {}

  private final List<View> all = new ArrayList<>();

  /** Has a key for each view's own value too. */
  private final IdentityHashMap<Object, List<View>> byViewed = new IdentityHashMap<>();

  private int nextSweep = FIRST_SWEEP;

  void add(Object viewed, Cell cell, Object value, List<Attempt> attempts) {
    if (all.size() >= nextSweep) {
      forget(view -> view.cell.refersTo(null) && leadsToNoOther(view));
      nextSweep = 2 * all.size() + FIRST_SWEEP;
    }
    View view = new View(viewed, new WeakReference<>(cell), value, attempts);
    all.add(view);
    index(view);
  }

  private void index(View view) {
    byViewed.computeIfAbsent(view.viewed, unused -> new ArrayList<>(1)).add(view);
    byViewed.computeIfAbsent(view.value, unused -> new ArrayList<>(0));
  }

  private boolean leadsToNoOther(View view) {
    return view.value == view.viewed || byViewed.getOrDefault(view.value, List.of()).isEmpty();
  }

  boolean contains(Object value) {
    return byViewed.containsKey(value);
  }

  /** Whether the cell only passes the value on. */
  boolean isView(Cell cell, Object value) {
    return byViewed.getOrDefault(value, List.of()).stream()
        .anyMatch(view -> view.cell.refersTo(cell));
  }

  /** Empties the cells of a value's views, and of the views of those. */
  void withdraw(Object viewed) {
    List<View> views = byViewed.remove(viewed);
    for (View view : views == null ? List.<View>of() : views) {
      Cell cell = view.cell.get();
      if (cell != null) {
        cell.set(null);
      }
      withdraw(view.value);
    }
  }

  void forgetDependentOn(Attempt failed) {
    forget(view -> view.attempts.contains(failed));
  }

  private void forget(Predicate<View> unwanted) {
    if (all.removeIf(unwanted)) {
      byViewed.clear();
      all.forEach(this::index);
    }
  }
}

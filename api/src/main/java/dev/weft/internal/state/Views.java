package dev.weft.internal.state;

import dev.weft.internal.registry.Cell;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * The other cells through which a scope hands out a value that it closes: that of a decorator's
 * wrapper, and that of a factory which passes the value on. Its owner's monitor guards it.
 */
final class Views {
  private record View(Object viewed, Cell cell, Object value, List<Attempt> attempts) {}

  private final List<View> all = new ArrayList<>();

  /** Has a key for each view's own value too. */
  private final IdentityHashMap<Object, List<View>> byViewed = new IdentityHashMap<>();

  void add(Object viewed, Cell cell, Object value, List<Attempt> attempts) {
    View view = new View(viewed, cell, value, attempts);
    all.add(view);
    index(view);
  }

  private void index(View view) {
    byViewed.computeIfAbsent(view.viewed, unused -> new ArrayList<>(1)).add(view);
    byViewed.computeIfAbsent(view.value, unused -> new ArrayList<>(0));
  }

  boolean contains(Object value) {
    return byViewed.containsKey(value);
  }

  /** Whether the cell only passes the value on. */
  boolean isView(Cell cell, Object value) {
    return byViewed.getOrDefault(value, List.of()).stream().anyMatch(view -> view.cell == cell);
  }

  /** Empties the cells of a value's views, and of the views of those. */
  void withdraw(Object viewed) {
    List<View> views = byViewed.remove(viewed);
    for (View view : views == null ? List.<View>of() : views) {
      view.cell.set(null);
      withdraw(view.value);
    }
  }

  void forgetDependentOn(Attempt failed) {
    if (all.removeIf(view -> view.attempts.contains(failed))) {
      byViewed.clear();
      all.forEach(this::index);
    }
  }
}

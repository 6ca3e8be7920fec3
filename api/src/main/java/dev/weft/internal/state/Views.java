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
  private record View(Cell cell, Object value) {}

  private final IdentityHashMap<Object, List<View>> byViewed = new IdentityHashMap<>();

  void add(Object viewed, Cell cell, Object value) {
    byViewed.computeIfAbsent(viewed, unused -> new ArrayList<>(1)).add(new View(cell, value));
    byViewed.computeIfAbsent(value, unused -> new ArrayList<>(0));
  }

  boolean contains(Object value) {
    return byViewed.containsKey(value);
  }

  /**
   * Empties the cells of a value's views, unless the one that has been emptied is a view itself.
   */
  void withdrawUnlessAmong(Object viewed, Cell emptied) {
    if (byViewed.getOrDefault(viewed, List.of()).stream().noneMatch(view -> view.cell == emptied)) {
      withdraw(viewed);
    }
  }

  private void withdraw(Object viewed) {
    List<View> views = byViewed.remove(viewed);
    for (View view : views == null ? List.<View>of() : views) {
      view.cell.set(null);
      withdraw(view.value);
    }
  }
}

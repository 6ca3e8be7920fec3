package dev.weft.internal.create;

import dev.weft.internal.model.DependencyGroup;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One scope's supplies until its next change, in an open-addressed table that is read without a
 * lock. A racing reader at worst misses and resolves again, since a supply is immutable.
 */
final class SupplyCache {
  /** Each entry is null, a supply, or a weak reference to one. At least half are null. */
  private volatile @Nullable Object[] table = new Object[8];

  private int used;
  private @Nullable List<Runnable> onDrop;

  @Nullable Supply find(DependencyGroup request) {
    Object[] entries = table;
    int mask = entries.length - 1;
    for (int i = request.hash() & mask; ; i = (i + 1) & mask) {
      Object entry = entries[i];
      if (entry == null) {
        return null;
      }
      Supply supply = supplyIn(entry);
      if (supply != null && supply.request() == request) {
        return supply;
      }
    }
  }

  synchronized void store(Supply supply) {
    DependencyGroup.Retention retention = supply.request().retention();
    if (retention == DependencyGroup.Retention.NONE) {
      return;
    }
    if (2 * used >= table.length) {
      rebuild();
    }
    put(
        table,
        supply.request(),
        retention == DependencyGroup.Retention.WEAK ? new WeakReference<>(supply) : supply);
  }

  private void put(@Nullable Object[] entries, DependencyGroup request, Object entry) {
    int mask = entries.length - 1;
    int i = request.hash() & mask;
    for (Object present = entries[i]; present != null; present = entries[i]) {
      Supply supply = supplyIn(present);
      if (supply != null && supply.request() == request) {
        entries[i] = entry;
        return;
      }
      i = (i + 1) & mask;
    }
    entries[i] = entry;
    used++;
  }

  /** Makes room, dropping the entries that were collected. */
  private void rebuild() {
    int live = 0;
    for (Object entry : table) {
      live += supplyIn(entry) == null ? 0 : 1;
    }
    Object[] larger = new Object[Integer.highestOneBit(Math.max(live, 2) * 6)];
    used = 0;
    for (Object entry : table) {
      Supply supply = supplyIn(entry);
      if (entry != null && supply != null) {
        put(larger, supply.request(), entry);
      }
    }
    table = larger;
  }

  private static @Nullable Supply supplyIn(@Nullable Object entry) {
    if (entry instanceof Supply supply) {
      return supply;
    }
    return entry == null ? null : (Supply) ((WeakReference<?>) entry).get();
  }

  /** Guarded, like {@link #drop}, by the scope. */
  void onDrop(Runnable action) {
    if (onDrop == null) {
      onDrop = new ArrayList<>();
    }
    onDrop.add(action);
  }

  void drop() {
    if (onDrop != null) {
      for (Runnable action : onDrop) {
        action.run();
      }
    }
  }
}

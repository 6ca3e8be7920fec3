package dev.weft.internal.state;

import dev.weft.internal.registry.Cell;
import dev.weft.internal.registry.Receipts;
import dev.weft.internal.registry.Slot;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * A scope's cell for one {@code PER_SCOPE} registration. A scope's cells form a tree that branches
 * on the bits of a hash. Adding one takes a single atomic write, where a concurrent map takes eight
 * for its first entry, and most requests have few.
 */
final class PerScopeCell extends Cell {
  private static final AtomicReferenceFieldUpdater<PerScopeCell, PerScopeCell> EVEN =
      AtomicReferenceFieldUpdater.newUpdater(PerScopeCell.class, PerScopeCell.class, "even");
  private static final AtomicReferenceFieldUpdater<PerScopeCell, PerScopeCell> ODD =
      AtomicReferenceFieldUpdater.newUpdater(PerScopeCell.class, PerScopeCell.class, "odd");

  private final Slot slot;
  private @Nullable Receipts receipts;

  @SuppressWarnings("UnusedVariable") // Read through EVEN.
  private volatile @Nullable PerScopeCell even;

  @SuppressWarnings("UnusedVariable") // Read through ODD.
  private volatile @Nullable PerScopeCell odd;

  PerScopeCell(Slot slot) {
    this.slot = slot;
  }

  synchronized Receipts receipts() {
    if (receipts == null) {
      receipts = new Receipts();
    }
    return receipts;
  }

  /** Finds or adds a registration's cell, in the tree whose root this is. */
  PerScopeCell cellOf(Slot wanted) {
    PerScopeCell cell = this;
    for (int bits = wanted.hashCode(); cell.slot != wanted; bits >>>= 1) {
      AtomicReferenceFieldUpdater<PerScopeCell, PerScopeCell> branch = bits % 2 == 0 ? EVEN : ODD;
      if (branch.get(cell) == null) {
        branch.compareAndSet(cell, null, new PerScopeCell(wanted));
      }
      cell = branch.get(cell);
    }
    return cell;
  }
}

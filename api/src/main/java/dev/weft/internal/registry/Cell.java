package dev.weft.internal.registry;

import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/** The place of a value that is created once. */
public class Cell {
  // Unlike a VarHandle, an updater generates no code when it is first used.
  private static final AtomicReferenceFieldUpdater<Cell, Pending> PENDING =
      AtomicReferenceFieldUpdater.newUpdater(Cell.class, Pending.class, "pending");
  private static final AtomicReferenceFieldUpdater<Cell, Object> VALUE =
      AtomicReferenceFieldUpdater.newUpdater(Cell.class, Object.class, "value");

  /** What a cell holds before its value is final: a creation, or a value that may be undone. */
  public interface Pending {
    /** The value, if it has become final meanwhile. */
    @Nullable Object finalValue();
  }

  private volatile @Nullable Object value;
  private volatile @Nullable Pending pending;

  /** The value, if it exists and no {@code start} or {@code update} can take it back. */
  public final @Nullable Object value() {
    Object known = value;
    Pending unfinished = known == null ? pending : null;
    return unfinished == null ? known : unfinished.finalValue();
  }

  /** Sets the value for good, or with null takes it away. */
  public final void set(@Nullable Object value) {
    VALUE.lazySet(this, value);
    PENDING.lazySet(this, null);
  }

  public final @Nullable Pending pending() {
    return pending;
  }

  public final boolean replacePending(@Nullable Pending expected, @Nullable Pending next) {
    return PENDING.compareAndSet(this, expected, next);
  }
}

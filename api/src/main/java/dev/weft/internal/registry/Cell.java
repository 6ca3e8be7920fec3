package dev.weft.internal.registry;

import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Holds a value that is created once. Its lock is held by whoever is creating that value. */
public final class Cell extends ReentrantLock {
  private static final long serialVersionUID = 1L;

  private transient volatile @Nullable Object value;

  public @Nullable Object value() {
    return value;
  }

  public void set(@Nullable Object value) {
    this.value = value;
  }

  public @Nullable Thread creator() {
    return getOwner();
  }
}

package dev.weft.internal.registry;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Holds a value that is created once, and is held by whoever is creating that value. It is no
 * {@code Lock} because unlocking one takes stack, which a creation that has overflowed lacks.
 */
public final class Cell {
  /** How soon a waiter notices a release whose thread had no stack left to wake it. */
  private static final long RECHECK_MILLIS = 200;

  /** Stands for the creating thread, which clears it and then calls {@link #wakeWaiters}. */
  public volatile @Nullable Object holder;

  /** How many rollbacks its scope had seen when the holder began. Only the holder uses it. */
  public int rollbacksAtStart;

  private volatile @Nullable Object value;
  private volatile @Nullable CountDownLatch released;

  public @Nullable Object value() {
    return value;
  }

  public void set(@Nullable Object value) {
    this.value = value;
  }

  public synchronized boolean tryHold(Object thread) {
    if (holder == null) {
      holder = thread;
    }
    return holder == thread;
  }

  /** Waits until this thread holds the cell. An interrupt is kept for later. */
  public void hold(Object thread) {
    boolean interrupted = false;
    // The latch comes first, so that no release falls between the attempt and the wait.
    for (CountDownLatch latch = nextRelease(); !tryHold(thread); latch = nextRelease()) {
      try {
        boolean unused = latch.await(RECHECK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized CountDownLatch nextRelease() {
    CountDownLatch latch = released;
    if (latch == null || latch.getCount() == 0) {
      latch = new CountDownLatch(1);
      released = latch;
    }
    return latch;
  }

  public void wakeWaiters() {
    CountDownLatch latch = released;
    if (latch != null) {
      latch.countDown();
    }
  }
}

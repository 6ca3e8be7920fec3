package dev.weft.internal.state;

import dev.weft.internal.report.Text;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * What {@code get}, {@code new}, {@code wire} and {@code close} wait on. It says only that a claim
 * has ended: a waiter then looks in the cell, and after a failure tries for itself.
 */
public final class ClaimFuture {
  private static final long PATIENCE_SECONDS = 10;

  private final Claim claim;
  private volatile @Nullable FutureTask<Boolean> end;

  // Guarded by this.
  private boolean watched;
  private boolean reported;

  ClaimFuture(Claim claim) {
    this.claim = claim;
  }

  void wakeWaiters() {
    FutureTask<Boolean> awaited = end;
    if (awaited != null) {
      awaited.run();
    }
  }

  private synchronized FutureTask<Boolean> task() {
    FutureTask<Boolean> awaited = end;
    if (awaited == null || awaited.isDone()) {
      awaited = new FutureTask<>(() -> true);
      end = awaited;
    }
    return awaited;
  }

  /** Waits for the end. One waiter keeps the time for all, however many they are. */
  public void await() throws InterruptedException {
    while (!claim.ended) {
      FutureTask<Boolean> awaited = task();
      if (takeWatch()) {
        watch();
      } else if (!claim.ended) {
        awaitUpTo(awaited, Long.MAX_VALUE);
      }
    }
  }

  private synchronized boolean takeWatch() {
    boolean free = !watched;
    watched = true;
    return free;
  }

  private void watch() throws InterruptedException {
    try {
      while (!awaitPatiently()) {
        reportOnce("The thread " + Text.quote(Thread.currentThread().getName()));
      }
    } finally {
      synchronized (this) {
        watched = false;
      }
      // After an interrupt, this has another waiter take over.
      wakeWaiters();
    }
  }

  /** Waits for up to ten seconds, and returns whether the creation has ended. */
  public boolean awaitPatiently() throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    for (FutureTask<Boolean> awaited = task(); !claim.ended; awaited = task()) {
      if (!awaitUpTo(awaited, deadline - System.nanoTime())) {
        break;
      }
    }
    return claim.ended;
  }

  private static boolean awaitUpTo(FutureTask<Boolean> awaited, long nanos)
      throws InterruptedException {
    try {
      return nanos == Long.MAX_VALUE ? awaited.get() : awaited.get(nanos, TimeUnit.NANOSECONDS);
    } catch (TimeoutException | ExecutionException notYet) {
      return false;
    }
  }

  /** Logs who is creating what, and where that thread is, unless that has been done. */
  public void reportOnce(String waiter) {
    synchronized (this) {
      if (reported) {
        return;
      }
      reported = true;
    }
    StringBuilder text = new StringBuilder(waiter);
    text.append(" has waited ")
        .append(PATIENCE_SECONDS)
        .append(" seconds for ")
        .append(claim.binding());
    text.append(". The thread ")
        .append(Text.quote(claim.creator().getName()))
        .append(" is creating it:");
    for (StackTraceElement frame : claim.creator().getStackTrace()) {
      text.append("\n\tat ").append(frame);
    }
    System.getLogger("dev.weft").log(System.Logger.Level.WARNING, text.toString());
  }
}

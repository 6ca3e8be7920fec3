package dev.weft.internal.state;

import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * What {@code get}, {@code new}, {@code wire} and {@code close} wait on. It says only that a claim
 * has ended: a waiter then looks in the cell, and after a failure tries for itself.
 */
public final class ClaimFuture {
  private static final long PATIENCE_SECONDS = 10;

  private final Claim claim;
  private final AtomicBoolean watched = new AtomicBoolean();
  private final AtomicBoolean reported = new AtomicBoolean();
  private volatile FutureTask<Boolean> end = new FutureTask<>(() -> true);

  ClaimFuture(Claim claim) {
    this.claim = claim;
  }

  void wakeWaiters() {
    end.run();
  }

  private synchronized FutureTask<Boolean> task() {
    if (end.isDone()) {
      end = new FutureTask<>(() -> true);
    }
    return end;
  }

  /** Waits for the end. One waiter keeps the time for all, however many they are. */
  public void await() throws InterruptedException {
    while (!claim.ended) {
      FutureTask<Boolean> awaited = task();
      if (!watched.getAndSet(true)) {
        watch();
      } else if (!claim.ended) {
        awaitUpTo(awaited, Long.MAX_VALUE);
      }
    }
  }

  private void watch() throws InterruptedException {
    try {
      while (!awaitPatiently()) {
        reportOnce("The thread " + Text.quote(Thread.currentThread().getName()));
      }
    } finally {
      watched.set(false);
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
    if (reported.getAndSet(true)) {
      return;
    }
    StringBuilder text = new StringBuilder(waiter);
    text.append(" has waited " + PATIENCE_SECONDS + " seconds for " + claim.binding());
    text.append(". The thread " + Text.quote(claim.creator().getName()) + " is creating it:");
    for (StackTraceElement frame : claim.creator().getStackTrace()) {
      text.append("\n\tat ").append(frame);
    }
    Report.warn(text.toString());
  }
}

package dev.weft.internal.create;

import dev.weft.InjectionException;
import dev.weft.Problem;
import dev.weft.internal.lifecycle.Entry;
import dev.weft.internal.lifecycle.Journal;
import dev.weft.internal.lifecycle.Ledger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Closes scopes, and undoes a failed start. */
public final class Closer {
  private static final long RECHECK_MILLIS = 100;
  private static final long FOR_EVER = Long.MAX_VALUE;

  /** The other thread may itself be waiting, through a third, for the JVM to exit. */
  private static final long PATIENCE_AT_EXIT_MILLIS = 10_000;

  private Closer() {}

  /** Closes the children, then the scope's own values, and throws the failures together. */
  public static void close(Context context) {
    close(context, FOR_EVER);
  }

  /** The same, and holds up the JVM's exit for a while if another thread is doing it. */
  public static void closeAtExit(Context context) {
    close(context, PATIENCE_AT_EXIT_MILLIS);
    context.awaitClosed(PATIENCE_AT_EXIT_MILLIS);
  }

  private static void close(Context context, long patienceMillis) {
    List<Problem> failures = new ArrayList<>(0);
    close(context, patienceMillis, failures);
    if (!failures.isEmpty()) {
      throw new InjectionException(failures);
    }
  }

  private static void close(Context context, long patienceMillis, List<Problem> failures) {
    if (!context.beginClosing()) {
      return;
    }
    try {
      for (Context child : context.children()) {
        close(child, patienceMillis, failures);
        child.awaitClosed(patienceMillis);
      }
      context.markClosed();
      List<Entry> entries = context.ledger().seal();
      context.registry().clear();
      if (!entries.isEmpty()) {
        failures.addAll(Ledger.dispose(entries));
      }
    } finally {
      context.endClosing();
    }
  }

  /** Waits for a thread to finish closing, unless it has called exit and so never will. */
  static void await(CountDownLatch closed, Thread closer, long patienceMillis) {
    boolean interrupted = false;
    for (long left = patienceMillis; left > 0; left -= RECHECK_MILLIS) {
      try {
        if (closed.await(RECHECK_MILLIS, TimeUnit.MILLISECONDS) || isExiting(closer)) {
          break;
        }
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static boolean isExiting(Thread thread) {
    return Arrays.stream(thread.getStackTrace())
        .anyMatch(
            at ->
                at.getClassName().equals("java.lang.Runtime") && at.getMethodName().equals("exit"));
  }

  /** Closes and forgets what a journal noted, so that the next request creates it again. */
  public static List<Problem> rollBack(Context context, Journal journal) {
    List<Entry> disposable = journal.rollBack(context::invalidate);
    return Ledger.dispose(disposable);
  }
}

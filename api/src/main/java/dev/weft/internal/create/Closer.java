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

  private Closer() {}

  /** Closes the children, then the scope's own values, and throws the failures together. */
  public static void close(Context context) {
    List<Problem> failures = new ArrayList<>(0);
    close(context, failures);
    if (!failures.isEmpty()) {
      throw new InjectionException(failures);
    }
  }

  private static void close(Context context, List<Problem> failures) {
    if (!context.beginClosing()) {
      return;
    }
    try {
      for (Context child : context.children()) {
        close(child, failures);
        child.awaitClosed();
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
  static void await(CountDownLatch closed, Thread closer) {
    boolean interrupted = false;
    for (boolean over = false; !over; ) {
      try {
        over = closed.await(RECHECK_MILLIS, TimeUnit.MILLISECONDS) || isExiting(closer);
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

package dev.weft.internal.create;

import dev.weft.InjectionException;
import dev.weft.Problem;
import dev.weft.internal.lifecycle.Entry;
import dev.weft.internal.lifecycle.Ledger;
import java.util.ArrayList;
import java.util.List;

/** Closes scopes, and undoes a failed start. */
public final class Closer {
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

  /** Closes and forgets what a journal noted, so that the next request creates it again. */
  public static List<Problem> rollBack(Context context, List<Entry> journal) {
    List<Entry> disposable = context.ledger().rollBack(journal);

    context.invalidate();
    return Ledger.dispose(disposable);
  }
}

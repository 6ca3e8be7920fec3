package dev.weft.internal.lifecycle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * What a scope and its descendants create while it is starting, on any thread: any of it may hold a
 * value that a failed start closes. Guarded by the ledgers' {@code journalLock}.
 */
public final class Journal {
  private record Line(Ledger ledger, Entry entry) {}

  private final Ledger starting;
  private final List<Line> lines = new ArrayList<>();

  private Journal(Ledger starting) {
    this.starting = starting;
  }

  /** Starts noting, until {@link #commit} or {@link #rollBack}. */
  public static Journal begin(Ledger starting) {
    Journal journal = new Journal(starting);
    synchronized (starting.journalLock) {
      List<Journal> more = new ArrayList<>(starting.journals);
      more.add(journal);
      starting.journals = more;
    }
    return journal;
  }

  void note(Ledger ledger, Entry entry) {
    lines.add(new Line(ledger, entry));
  }

  public void commit() {
    synchronized (starting.journalLock) {
      List<Journal> fewer = new ArrayList<>(starting.journals);
      fewer.remove(this);
      starting.journals = fewer;
    }
  }

  /**
   * Empties the cells that were noted, and returns the entries that must be disposed of. Whatever
   * is under creation until the caches are dropped may have got one of them, and will be refused.
   */
  public List<Entry> rollBack(Runnable dropCaches) {
    List<Entry> disposable = new ArrayList<>();
    synchronized (starting.journalLock) {
      for (int i = lines.size() - 1; i >= 0; i--) {
        Line line = lines.get(i);
        if (line.ledger.undo(line.entry)) {
          disposable.add(line.entry);
        }
      }
      dropCaches.run();
      starting.countRollback();
      commit();
    }
    Collections.reverse(disposable);
    return disposable;
  }
}

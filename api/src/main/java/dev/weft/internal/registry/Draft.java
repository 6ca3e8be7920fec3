package dev.weft.internal.registry;

import dev.weft.internal.report.Report;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A running {@code update}: what its own thread sees, what the others see, and how to undo it. */
public final class Draft {
  private final Thread author = Thread.currentThread();

  /** The update that this one runs inside of, on the same thread. */
  final @Nullable Draft outer;

  private volatile Snapshot before;
  private volatile boolean ended;

  // Only the author uses these.
  Snapshot edited;
  final Deque<Runnable> undoSteps = new ArrayDeque<>();

  Draft(Snapshot before, @Nullable Draft outer) {
    this.before = before;
    this.edited = before;
    this.outer = outer;
  }

  boolean isOfThisThread() {
    return author == Thread.currentThread();
  }

  /** Waits on the monitor of the scope that is being updated, which the caller holds. */
  @SuppressWarnings("WaitNotInLoop") // The caller loops, since another update may have begun.
  void awaitEnd(Registry scope) {
    Deadlocks.beginWait("update of " + scope, () -> ended ? null : author);
    try {
      scope.wait();
    } catch (InterruptedException e) {
      throw Report.interrupted("another thread's update of " + scope, e);
    } finally {
      Deadlocks.endWait();
    }
  }

  Snapshot published() {
    return outer != null ? outer.published() : before;
  }

  Snapshot snapshotUnder(@Nullable Snapshot parent) {
    if (isOfThisThread()) {
      edited = edited.under(parent);
      return edited;
    }
    if (outer != null) {
      return outer.snapshotUnder(parent);
    }
    Snapshot known = before;
    Snapshot rebased = known.under(parent);
    if (rebased != known) {
      before = rebased;
    }
    return rebased;
  }

  /** Returns the snapshot that stands afterwards. */
  Snapshot end(boolean keep) {
    ended = true;
    if (!keep) {
      undoSteps.forEach(Runnable::run);
      return before;
    }
    if (outer != null) {
      outer.edited = edited;
      undoSteps.descendingIterator().forEachRemaining(outer.undoSteps::push);
    }
    return edited;
  }
}

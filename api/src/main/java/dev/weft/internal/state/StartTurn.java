package dev.weft.internal.state;

import dev.weft.internal.registry.Deadlocks;
import dev.weft.internal.report.Report;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The lock with which the starts of one scope take turns. */
public final class StartTurn extends ReentrantLock {
  private static final long serialVersionUID = 1;

  StartTurn() {}

  /** Waits for the turn, unless the thread that has it is waiting for this one. */
  public void take(ScopeState scope) {
    if (!tryLock()) {
      Thread waiter = Thread.currentThread();
      // It is still listed for a moment once it has the turn.
      Deadlocks.beginWait("start of " + scope, () -> ownerUnless(waiter));
      try {
        lockInterruptibly();
      } catch (InterruptedException e) {
        throw Report.interrupted("another thread's start of " + scope, e);
      } finally {
        Deadlocks.endWait();
      }
    }
  }

  private @Nullable Thread ownerUnless(Thread waiter) {
    Thread owner = getOwner();
    return owner == waiter ? null : owner;
  }
}

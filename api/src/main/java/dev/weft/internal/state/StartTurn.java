package dev.weft.internal.state;

import dev.weft.internal.registry.Deadlocks;
import dev.weft.internal.report.Report;
import java.util.concurrent.locks.ReentrantLock;

/** The lock with which the starts of one scope take turns. */
public final class StartTurn extends ReentrantLock {
  private static final long serialVersionUID = 1;

  StartTurn() {}

  /** Waits for the turn, unless the thread that has it is waiting for this one. */
  public void take(ScopeState scope) {
    if (!tryLock()) {
      Deadlocks.beginWait("start of " + scope, this::getOwner);
      try {
        lockInterruptibly();
      } catch (InterruptedException e) {
        throw Report.interrupted("another thread's start of " + scope, e);
      } finally {
        Deadlocks.endWait();
      }
    }
  }
}

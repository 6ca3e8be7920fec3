package dev.weft.internal.creation;

import dev.weft.internal.diagnostics.Failures;
import dev.weft.internal.registry.Deadlocks;
import dev.weft.internal.state.Claim;
import dev.weft.internal.thread.Creation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The threads that wait for another's claim. It refuses a wait that would close a cycle. */
final class Waiters {
  /** Guarded by itself. */
  private static final Map<Thread, Waiting> WAITING = new HashMap<>();

  private record Waiting(Creation wanted, Claim claim) {}

  private Waiters() {}

  static void await(Creation wanted, Claim claim) {
    try {
      List<Creation> cycle;
      synchronized (WAITING) {
        Waiting own = new Waiting(wanted, claim);
        WAITING.put(Thread.currentThread(), own);
        cycle = pathBackTo(own);
      }
      if (cycle != null) {
        throw Failures.cycle(cycle);
      }
      Deadlocks.beginWait(
          "creation of " + claim.binding().label(), () -> claim.ended ? null : claim.creator());
      claim.future().await();
    } catch (InterruptedException e) {
      throw Failures.interrupted(wanted, claim, e);
    } finally {
      Deadlocks.endWait();
      synchronized (WAITING) {
        WAITING.remove(Thread.currentThread());
      }
    }
  }

  /**
   * Follows who waits for whom. A listed thread cannot end a claim until it has left the list, so
   * what is seen here is stable, and the last thread to join a cycle sees all of it.
   */
  private static @Nullable List<Creation> pathBackTo(Waiting own) {
    List<Creation> path = new ArrayList<>(List.of(own.wanted));
    Waiting held = own;
    for (int hops = 0; hops < WAITING.size(); hops++) {
      Waiting next = held.claim.ended ? null : WAITING.get(held.claim.creator());
      if (next == null) {
        return null;
      }
      path.addAll(Claims.after(held.wanted, next.wanted));
      if (held.claim.creator() == Thread.currentThread()) {
        return path;
      }
      held = next;
    }
    return null;
  }
}

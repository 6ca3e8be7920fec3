package dev.weft.internal.creation;

import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Plan.Kind;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Tells a lasting tie from a passing one. In {@code register(x).replacing()} the new binding ties
 * with the old one between the two calls, and that must not fail other threads' requests.
 */
final class Ties {
  /** How long a thread is given to finish describing what it has registered. */
  private static final long GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private static final long POLL_NANOS = TimeUnit.MICROSECONDS.toNanos(50);

  private Ties() {}

  /** Returns a later snapshot to try, or the given one if a tie in it has come to stay. */
  static Snapshot outlast(DependencyGroup group, Snapshot tied) {
    while (true) {
      Snapshot now = tied.owner().snapshot();
      if (now != tied) {
        return now;
      }
      if (!mayPass(group, tied)) {
        return tied;
      }
      // An interrupted thread spins instead, for no longer than the grace.
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  private static boolean mayPass(DependencyGroup group, Snapshot snapshot) {
    List<Plan> ties =
        group.dependencies().stream()
            .map(dependency -> Plans.forAsker(dependency, snapshot).innermost())
            .filter(plan -> plan.kind() == Kind.AMBIGUOUS)
            .toList();
    // A tie between two old bindings lasts, whatever becomes of fresh ones.
    return !ties.isEmpty()
        && ties.stream()
            .allMatch(tie -> tie.bindings().stream().filter(each -> !isFresh(each)).count() < 2);
  }

  private static boolean isFresh(Binding binding) {
    return !binding.isFromThisThread() && binding.slot().history().nanosTied() < GRACE_NANOS;
  }
}

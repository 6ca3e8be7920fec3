package dev.weft.internal.create;

import dev.weft.internal.registry.Binding;
import dev.weft.internal.resolve.Plan;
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

  /** Returns the plan that has taken the place of an ambiguous one, or throws its failure. */
  static Plan outlast(Plan ambiguous, Context context) {
    while (true) {
      Plan plan = Creator.forAsker(Creator.resolve(ambiguous.dependency(), context, null), context);
      if (plan.bindings().isEmpty()) {
        throw Failures.unresolved(ambiguous, context);
      }
      if (plan.kind() != Plan.Kind.AMBIGUOUS) {
        return plan;
      }
      if (!mayPass(plan.bindings())) {
        throw Failures.unresolved(plan, context);
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  /** A tie between two old bindings lasts, whatever becomes of fresh ones. */
  private static boolean mayPass(List<Binding> tied) {
    return tied.stream().filter(each -> !each.isFreshFromAnotherThread(GRACE_NANOS)).count() < 2;
  }
}

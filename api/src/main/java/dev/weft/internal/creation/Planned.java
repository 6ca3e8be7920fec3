package dev.weft.internal.creation;

import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.thread.Creation;
import dev.weft.internal.thread.ThreadState;
import org.jspecify.annotations.Nullable;

/** A plan that is carried out each time that it is asked. It notices a hot prototype. */
final class Planned extends Source {
  /** About as many runs as composing an assembly costs. */
  private static final int HOT_RUNS = 10_000;

  final Plan plan;

  /** Whether its value will be a constant once it exists. */
  final boolean awaitsValue;

  // Racing threads may miscount, which only moves or repeats the composing.
  private int runs;
  private @Nullable Assembly assembly;

  Planned(Plan plan, boolean awaitsValue) {
    this.plan = plan;
    this.awaitsValue = awaitsValue;
  }

  @Override
  @Nullable Object get(Snapshot snapshot) {
    Object begun = begin(snapshot);
    return begun instanceof Creation ? Creator.complete(begun) : begun;
  }

  @Override
  @Nullable Object begin(Snapshot snapshot) {
    Assembly hot = assembly;
    if (hot != null) {
      return hot.build(snapshot);
    }
    if (runs < HOT_RUNS && ++runs == HOT_RUNS) {
      compose(snapshot);
    }
    if (plan.isSingleValue()) {
      return Creator.begin(plan.binding(), plan.dependency(), snapshot);
    }
    // Not through carryOut: in a chain of factories, each frame is paid for at every link.
    Plan asked = Plans.forAsker(plan, snapshot);
    return Plans.orDefault(
        asked.kind() == Kind.MANY
            ? Plans.collect(asked, snapshot)
            : Plans.valueOrAbsent(asked, snapshot),
        asked);
  }

  /** Null unless it is a hot prototype. */
  @Nullable Assembly assembly() {
    return assembly;
  }

  private void compose(Snapshot snapshot) {
    if (!Assembler.canBuild(plan)) {
      return;
    }
    if (ThreadState.creation() != null) {
      // Only the root of a tree is assembled.
      runs = 0;
    } else {
      assembly = Assembler.compose(plan, snapshot);
    }
  }

  @Override
  boolean has(Snapshot snapshot) {
    return Plans.forAsker(plan, snapshot).kind() != Kind.ABSENT;
  }

  /**
   * A failure is looked at each time: a tie may pass, and a change may have overtaken the asker.
   */
  @Override
  boolean isSettled() {
    return !awaitsValue && !plan.innermost().isFailure();
  }

  @Override
  boolean isTie() {
    return plan.innermost().kind() == Kind.AMBIGUOUS;
  }
}

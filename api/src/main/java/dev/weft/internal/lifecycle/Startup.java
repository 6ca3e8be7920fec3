package dev.weft.internal.lifecycle;

import dev.weft.Lifetime;
import dev.weft.internal.creation.Creator;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.state.Attempt;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.state.StartTurn;
import dev.weft.internal.thread.EnteredScope;
import dev.weft.internal.thread.Frame;
import dev.weft.internal.thread.ThreadState;
import dev.weft.internal.validation.Validation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Validates a scope and creates its eager registrations, or else undoes that. */
public final class Startup {
  private Startup() {}

  /**
   * Starts a scope, after any other thread that is starting it.
   *
   * @param executor null to create the registrations in order, on this thread
   */
  public static void run(ScopeState scope, @Nullable Executor executor) {
    List<Attempt> outer = Frame.attemptsAt(ThreadState.top(ThreadState.get()));
    for (Attempt attempt : outer) {
      if (attempt.isRunningStartOf(scope)) {
        // This thread works for the start that has the turn.
        start(scope, executor, outer);
        return;
      }
    }
    StartTurn turn = scope.startTurn();
    turn.take(scope);
    try {
      start(scope, executor, outer);
    } finally {
      turn.unlock();
    }
  }

  private static void start(ScopeState scope, @Nullable Executor executor, List<Attempt> outer) {
    scope.checkOpen();
    Snapshot snapshot = scope.snapshot();
    Validation validation = Validation.run(snapshot, List.of());
    List<Binding> eager = eagerOf(snapshot);
    Attempt attempt = new Attempt(scope, true);
    List<Attempt> attempts = Attempt.including(attempt, outer);
    try {
      // The executor's threads would build on the registrations from before the update.
      if (executor == null || scope.isSeenAsDraft()) {
        createInOrder(eager, attempts, snapshot);
      } else {
        // With dependencies first, fewer of the executor's threads wait for one another.
        eager.sort(Comparator.comparingInt(validation::heightOf));
        new ParallelStart(snapshot, attempts).create(eager, executor);
      }
      attempt.succeed();
    } catch (RuntimeException | Error e) {
      if (scope.isClosing()) {
        // Closing takes these values too, and only after the children that may still use them.
        attempt.succeed();
      } else {
        Rollback.begin(attempt, scope).finish(e);
      }
      throw e;
    }
  }

  /** A scope starts its own registrations, and its own share of its ancestors' PER_SCOPE ones. */
  private static List<Binding> eagerOf(Snapshot snapshot) {
    List<Binding> eager = new ArrayList<>();
    for (Binding binding : snapshot.visibleBindings()) {
      boolean ours =
          (binding.owner() == snapshot.owner()) != (binding.lifetime() == Lifetime.PER_SCOPE);
      if (binding.options().eager()
          && ours
          && Resolver.isOn(binding.options(), snapshot)
          && !Resolver.isOverridden(binding, snapshot)) {
        eager.add(binding);
      }
    }
    return eager;
  }

  private static void createInOrder(
      List<Binding> eager, List<Attempt> attempts, Snapshot chosenIn) {
    EnteredScope entered = EnteredScope.workingFor(attempts, (ScopeState) chosenIn.owner());
    try {
      for (Binding binding : eager) {
        Creator.obtain(binding, null, chosenIn);
      }
    } finally {
      entered.leave();
    }
  }
}

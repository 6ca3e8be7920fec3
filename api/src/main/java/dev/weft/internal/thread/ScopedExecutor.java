package dev.weft.internal.thread;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.state.ExecutorWrapper;
import dev.weft.internal.state.ScopeState;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Runs each task in a scope: a given one, or the one that is current when the task is submitted. A
 * task that was accepted always runs. If its scope has closed by then, it finds that out by asking.
 */
public class ScopedExecutor extends ExecutorWrapper implements Executor {
  public ScopedExecutor(Executor executor, @Nullable ScopeState fixed) {
    super(executor, fixed);
    if (fixed != null) {
      fixed.checkOpen();
    }
  }

  @Override
  public final void execute(Runnable task) {
    executor.execute(scoped(task));
  }

  private ScopeState scopeToCarry() {
    if (fixed == null) {
      return ThreadState.scope();
    }
    fixed.checkReachable();
    return fixed;
  }

  final Runnable scoped(Runnable task) {
    requireNonNull(task, "task");
    ScopeState scope = scopeToCarry();
    if (task instanceof Future<?> future) {
      return new ScopedFuture(scope, task, future);
    }
    return () -> runIn(scope, task);
  }

  final <T> Callable<T> scoped(Callable<T> task) {
    requireNonNull(task, "task");
    ScopeState scope = scopeToCarry();
    return () -> {
      EnteredScope entered = EnteredScope.evenIfClosed(scope);
      try {
        T result = task.call();
        entered.checkInnermost();
        return result;
      } finally {
        entered.leave();
      }
    };
  }

  private static void runIn(ScopeState scope, Runnable task) {
    EnteredScope entered = EnteredScope.evenIfClosed(scope);
    try {
      task.run();
      entered.checkInnermost();
    } finally {
      entered.leave();
    }
  }

  /** A task that is a future stays one, so that it can be cancelled after {@code shutdownNow}. */
  private static final class ScopedFuture extends FutureTask<Boolean> {
    private final ScopeState scope;
    private final Runnable task;
    private final Future<?> future;

    ScopedFuture(ScopeState scope, Runnable task, Future<?> future) {
      super(() -> true);
      this.scope = scope;
      this.task = task;
      this.future = future;
    }

    @Override
    public void run() {
      try {
        runIn(scope, task);
      } finally {
        super.run();
      }
    }

    @Override
    public boolean cancel(boolean mayInterruptIfRunning) {
      return future.cancel(mayInterruptIfRunning) && super.cancel(false);
    }
  }
}

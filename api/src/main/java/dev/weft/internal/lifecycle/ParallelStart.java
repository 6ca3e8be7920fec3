package dev.weft.internal.lifecycle;

import dev.weft.ErrorCode;
import dev.weft.internal.creation.Creator;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Report;
import dev.weft.internal.state.Attempt;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.thread.EnteredScope;
import dev.weft.internal.types.Access;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Creates bindings on an executor, and returns or throws only when none is still running. */
final class ParallelStart {
  private static final long PATIENCE_MILLIS = 1000;

  private final Snapshot chosenIn;
  private final ScopeState scope;
  private final List<Attempt> attempts;
  private final AtomicInteger running = new AtomicInteger();
  private final Queue<Binding> waiting = new ConcurrentLinkedQueue<>();
  private final Queue<Throwable> failures = new ConcurrentLinkedQueue<>();

  /** One permit for each binding that has been created, has failed or was given up. */
  private final Semaphore done = new Semaphore(0);

  ParallelStart(Snapshot chosenIn, List<Attempt> attempts) {
    this.chosenIn = chosenIn;
    this.scope = (ScopeState) chosenIn.owner();
    this.attempts = attempts;
  }

  void create(List<Binding> bindings, Executor executor) {
    waiting.addAll(bindings);
    try {
      for (int i = 0; i < bindings.size() && failures.isEmpty(); i++) {
        executor.execute(this::createNext);
      }
      while (!done.tryAcquire(bindings.size(), PATIENCE_MILLIS, TimeUnit.MILLISECONDS)) {
        // The executor may have dropped the tasks, or its only thread may be this one.
        while (running.get() == 0 && !waiting.isEmpty()) {
          createNext();
        }
      }
    } catch (InterruptedException | RuntimeException | Error e) {
      String headline = "Starting " + scope + " was stopped by " + e;
      fail(
          new Report(ErrorCode.CREATION_FAILED, headline)
              .fix("see the cause")
              .causedBy(e)
              .toException());
      done.acquireUninterruptibly(bindings.size());
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
    }
    throwFailures();
  }

  private void createNext() {
    Binding binding = waiting.poll();
    if (binding == null) {
      return;
    }
    running.incrementAndGet();
    EnteredScope entered = EnteredScope.workingFor(attempts, scope);
    try {
      Creator.obtain(binding, null, chosenIn);
    } catch (RuntimeException | Error e) {
      fail(e);
    } finally {
      entered.leave();
      running.decrementAndGet();
      done.release();
    }
  }

  private void fail(Throwable failure) {
    failures.add(failure);
    while (waiting.poll() != null) {
      done.release();
    }
  }

  private void throwFailures() {
    Throwable first = failures.poll();
    if (first != null) {
      failures.stream().filter(other -> other != first).forEach(first::addSuppressed);
      throw Access.rethrow(first);
    }
  }
}

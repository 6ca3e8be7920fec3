package dev.weft.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;

/** Runs a call on another thread, as a server's traffic would. */
final class Elsewhere {
  private Elsewhere() {}

  static <T> FutureTask<T> begin(Callable<T> call) {
    FutureTask<T> task = new FutureTask<>(call);
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  static <T> T call(Callable<T> call) {
    return resultOf(begin(call));
  }

  /** The result, or else what the task threw. */
  static <T> T resultOf(Future<T> task) {
    try {
      return task.get(30, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    } catch (InterruptedException | TimeoutException e) {
      throw new AssertionError(e);
    }
  }

  /** Begins a call, and returns once its thread is waiting. */
  static <T> FutureTask<T> beginAndBlock(Callable<T> call) {
    CompletableFuture<Thread> running = new CompletableFuture<>();
    FutureTask<T> task =
        begin(
            () -> {
              running.complete(Thread.currentThread());
              return call.call();
            });
    Thread thread = running.join();
    while (!task.isDone()
        && thread.getState() != Thread.State.WAITING
        && thread.getState() != Thread.State.TIMED_WAITING) {
      LockSupport.parkNanos(100_000);
    }
    assertThat(task).as("a call that should be waiting").isNotDone();
    return task;
  }
}

package dev.weft.stress;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;

/** Runs tasks on threads of their own, and waits without the risk of waiting for ever. */
final class Threads {
  private Threads() {}

  static <T> Future<T> spawn(Callable<T> task) {
    FutureTask<T> future = new FutureTask<>(task);
    Thread thread = new Thread(future);
    thread.setDaemon(true);
    thread.start();
    return future;
  }

  /** The task's result, or what it threw. */
  static Object outcome(Future<?> task) throws InterruptedException, TimeoutException {
    try {
      return task.get(30, SECONDS);
    } catch (ExecutionException e) {
      return e.getCause();
    }
  }

  /** The outcomes of tasks that were released at the same moment. */
  static List<Object> race(List<? extends Callable<?>> tasks) throws Exception {
    CyclicBarrier start = new CyclicBarrier(tasks.size());
    List<Future<?>> running = new ArrayList<>();
    for (Callable<?> task : tasks) {
      running.add(
          spawn(
              () -> {
                start.await();
                return task.call();
              }));
    }
    List<Object> outcomes = new ArrayList<>();
    for (Future<?> task : running) {
      outcomes.add(outcome(task));
    }
    return outcomes;
  }

  static void await(CountDownLatch latch) {
    try {
      if (!latch.await(30, SECONDS)) {
        throw new AssertionError("The other thread never arrived");
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  static void awaitBlocked(Thread thread) throws InterruptedException {
    while (thread.getState() != Thread.State.TIMED_WAITING) {
      Thread.sleep(1);
    }
  }
}

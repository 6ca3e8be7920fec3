package dev.weft.internal.state;

import dev.weft.internal.registry.Binding;
import dev.weft.internal.report.Report;
import dev.weft.internal.types.Loaders;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * Stops a thread pool in the same way on every JDK. From JDK 19 a pool has a {@code close}, which
 * waits for ever; before that it has none.
 */
final class ExecutorShutdown {
  private static final long PATIENCE_SECONDS = 5;

  private ExecutorShutdown() {}

  /** Whether its author wrote a {@code close} of their own. */
  static boolean closesItself(Object executor) {
    try {
      return executor instanceof AutoCloseable
          && !Loaders.isJdk(executor.getClass().getMethod("close").getDeclaringClass());
    } catch (NoSuchMethodException e) {
      throw new LinkageError("An AutoCloseable has no close method", e);
    }
  }

  static void stop(ExecutorService executor, Binding binding) {
    // Whoever has shut it down has also decided whether its queue is to be dropped.
    boolean decided = executor.isShutdown();
    executor.shutdown();
    // The common pool, for one, cannot be stopped.
    if (!executor.isShutdown()) {
      return;
    }
    boolean interrupted = await(executor);
    try {
      if (!executor.isTerminated()) {
        warn(binding, decided ? "It is left running." : abandon(executor));
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /**
   * A program often closes because it was interrupted, which must not cost it its queued work. So
   * this takes the thread's interrupt, and returns whether there was one.
   */
  private static boolean await(ExecutorService executor) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    boolean interrupted = false;
    while (System.nanoTime() - deadline < 0) {
      try {
        boolean unused =
            executor.awaitTermination(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        break;
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    return Thread.interrupted() || interrupted;
  }

  private static String abandon(ExecutorService executor) {
    List<Runnable> unstarted = executor.shutdownNow();
    // This may be one of the pool's own threads, and it has more to close.
    Thread.interrupted();
    for (Runnable task : unstarted) {
      // Nobody is left waiting for a result that will never come.
      if (task instanceof Future<?> future) {
        future.cancel(false);
      }
    }
    return "Its threads were interrupted, and "
        + unstarted.size()
        + " waiting tasks were cancelled.";
  }

  private static void warn(Binding binding, String outcome) {
    String text =
        binding
            + ", had not finished "
            + PATIENCE_SECONDS
            + " seconds after its shutdown. "
            + outcome
            + " To wait longer, do so in an onClose action.";
    Report.warn(text);
  }
}

package dev.weft.internal.thread;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.state.ScopeState;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** A {@link ScopedExecutor} for a service, whose own futures and life cycle it passes through. */
public class ScopedExecutorService extends ScopedExecutor implements ExecutorService {
  private final ExecutorService service;

  public ScopedExecutorService(ExecutorService service, @Nullable ScopeState fixed) {
    super(service, fixed);
    this.service = service;
  }

  private <T> List<Callable<T>> scoped(Collection<? extends Callable<T>> tasks) {
    return requireNonNull(tasks, "tasks").stream().map(task -> scoped(task)).toList();
  }

  @Override
  public final <T> Future<T> submit(Callable<T> task) {
    return service.submit(scoped(task));
  }

  @Override
  public final <T> Future<T> submit(Runnable task, T result) {
    return service.submit(scoped(task), result);
  }

  @Override
  public final Future<?> submit(Runnable task) {
    return service.submit(scoped(task));
  }

  @Override
  public final <T> List<Future<T>> invokeAll(Collection<? extends Callable<T>> tasks)
      throws InterruptedException {
    return service.invokeAll(scoped(tasks));
  }

  @Override
  public final <T> List<Future<T>> invokeAll(
      Collection<? extends Callable<T>> tasks, long timeout, TimeUnit unit)
      throws InterruptedException {
    return service.invokeAll(scoped(tasks), timeout, unit);
  }

  @Override
  public final <T> T invokeAny(Collection<? extends Callable<T>> tasks)
      throws InterruptedException, ExecutionException {
    return service.invokeAny(scoped(tasks));
  }

  @Override
  public final <T> T invokeAny(Collection<? extends Callable<T>> tasks, long timeout, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    return service.invokeAny(scoped(tasks), timeout, unit);
  }

  @Override
  public final void shutdown() {
    service.shutdown();
  }

  @Override
  public final List<Runnable> shutdownNow() {
    return service.shutdownNow();
  }

  @Override
  public final boolean isShutdown() {
    return service.isShutdown();
  }

  @Override
  public final boolean isTerminated() {
    return service.isTerminated();
  }

  @Override
  public final boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
    return service.awaitTermination(timeout, unit);
  }
}

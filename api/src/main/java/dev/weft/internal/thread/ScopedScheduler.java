package dev.weft.internal.thread;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.state.ScopeState;
import java.util.concurrent.Callable;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A {@link ScopedExecutorService} for a scheduler. */
public final class ScopedScheduler extends ScopedExecutorService
    implements ScheduledExecutorService {
  private final ScheduledExecutorService scheduler;

  /** Typed as its interface, so that verifying the caller does not load this class. */
  public static ScheduledExecutorService around(
      ScheduledExecutorService scheduler, @Nullable ScopeState fixed) {
    return new ScopedScheduler(scheduler, fixed);
  }

  private ScopedScheduler(ScheduledExecutorService scheduler, @Nullable ScopeState fixed) {
    super(scheduler, fixed);
    this.scheduler = scheduler;
  }

  @Override
  public ScheduledFuture<?> schedule(Runnable task, long delay, TimeUnit unit) {
    return scheduler.schedule(scoped(task), delay, unit);
  }

  @Override
  public <V> ScheduledFuture<V> schedule(Callable<V> task, long delay, TimeUnit unit) {
    return scheduler.schedule(scoped(task), delay, unit);
  }

  @Override
  public ScheduledFuture<?> scheduleAtFixedRate(
      Runnable task, long initialDelay, long period, TimeUnit unit) {
    return scheduler.scheduleAtFixedRate(periodic(task), initialDelay, period, unit);
  }

  @Override
  public ScheduledFuture<?> scheduleWithFixedDelay(
      Runnable task, long initialDelay, long delay, TimeUnit unit) {
    return scheduler.scheduleWithFixedDelay(periodic(task), initialDelay, delay, unit);
  }

  /** A periodic task outlives the request that happened to schedule it. */
  private Runnable periodic(Runnable task) {
    return fixed == null ? requireNonNull(task, "task") : scoped(task);
  }
}

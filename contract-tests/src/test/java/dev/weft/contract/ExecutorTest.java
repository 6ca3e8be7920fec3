package dev.weft.contract;

import static dev.weft.ErrorCode.CLOSED;
import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.contract.Refusals.assertRefused;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ExecutorTest {
  private final Scope app = Scope.create();
  private final Scope request = app.child();
  private final ScheduledExecutorService threads = Executors.newSingleThreadScheduledExecutor();

  @Component
  static class Greeting {
    @Inject String name;
  }

  /** Lets its queued work finish while it is being closed. */
  static class Outbox implements AutoCloseable {
    final ExecutorService workers;
    final CountDownLatch closing = new CountDownLatch(1);

    @Inject
    Outbox(Scope scope) {
      workers = scope.wrap(Executors.newSingleThreadExecutor());
    }

    @Override
    public void close() {
      closing.countDown();
      Future<?> last = workers.submit(() -> {});
      workers.shutdown();
      Elsewhere.resultOf(last);
    }
  }

  @AfterEach
  void stop() {
    threads.shutdownNow();
  }

  @Test
  void aWrappedServiceRunsEveryKindOfSubmissionInItsScope() throws Exception {
    ScheduledExecutorService wrapped = request.wrap(threads);
    List<Callable<Scope>> tasks = List.of(Scope::current);
    BlockingQueue<Scope> seen = new LinkedBlockingQueue<>();
    Runnable note = () -> seen.add(Scope.current());
    wrapped.execute(note);
    wrapped.submit(note).get();
    assertThat(wrapped.submit(note, "result").get()).isEqualTo("result");
    wrapped.schedule(note, 1, MILLISECONDS).get();
    seen.add(wrapped.submit(Scope::current).get());
    seen.add(wrapped.schedule(Scope::current, 1, MILLISECONDS).get());
    seen.add(wrapped.invokeAny(tasks));
    seen.add(wrapped.invokeAny(tasks, 30_000, MILLISECONDS));
    seen.add(wrapped.invokeAll(tasks).get(0).get());
    seen.add(wrapped.invokeAll(tasks, 30_000, MILLISECONDS).get(0).get());
    assertThat(seen).hasSize(10).containsOnly(request);
    assertThat(threads.submit(Scope::current).get()).isSameAs(Scope.global());
  }

  @Test
  void eachStageOfAFutureRunsInTheScopeThatBeganIt() {
    Executor executor = Scope.propagating((Executor) threads);
    List<CompletableFuture<String>> greetings = new ArrayList<>();
    for (String name : List.of("one", "two")) {
      Scope child = app.child();
      child.register(name);
      greetings.add(
          child.call(
              () ->
                  CompletableFuture.supplyAsync(Greeting::new, executor)
                      .thenApplyAsync(first -> first.name + new Greeting().name, executor)));
    }
    assertThat(greetings).map(Elsewhere::resultOf).containsExactly("oneone", "twotwo");
  }

  private static Scope scopeOfPeriodicTasks(ScheduledExecutorService scheduler) {
    CompletableFuture<Scope> atRate = new CompletableFuture<>();
    CompletableFuture<Scope> withDelay = new CompletableFuture<>();
    Future<?> one =
        scheduler.scheduleAtFixedRate(() -> atRate.complete(Scope.current()), 0, 1, MILLISECONDS);
    Future<?> other =
        scheduler.scheduleWithFixedDelay(
            () -> withDelay.complete(Scope.current()), 0, 1, MILLISECONDS);
    assertThat(Elsewhere.resultOf(atRate)).isSameAs(Elsewhere.resultOf(withDelay));
    assertThat(one.cancel(false) && other.cancel(false)).isTrue();
    return atRate.join();
  }

  @Test
  void aPeriodicTaskCarriesOnlyAScopeThatWasNamed() {
    ScheduledExecutorService propagating = Scope.propagating(threads);
    Future<Scope> delayed =
        request.call(() -> propagating.schedule(Scope::current, 1, MILLISECONDS));
    assertThat(Elsewhere.resultOf(delayed)).isSameAs(request);
    assertThat(request.call(() -> scopeOfPeriodicTasks(propagating))).isSameAs(Scope.global());
    assertThat(scopeOfPeriodicTasks(app.wrap(threads))).isSameAs(app);
  }

  @Test
  void aTaskThatWasAcceptedRunsAfterItsScopeHasClosed() {
    request.register("gone");
    List<Runnable> queue = new ArrayList<>();
    Executor wrapped = request.wrap(queue::add);
    Future<String> plain = CompletableFuture.supplyAsync(() -> "ran", wrapped);
    Future<Greeting> asking = CompletableFuture.supplyAsync(Greeting::new, wrapped);
    request.close();
    queue.forEach(Runnable::run);
    assertThat(Elsewhere.resultOf(plain)).isEqualTo("ran");
    assertRefused(CLOSED, () -> Elsewhere.resultOf(asking));
    assertThat(Scope.current()).isSameAs(Scope.global());
  }

  @Test
  void aServiceCanDrainItsExecutorWhileItCloses() {
    app.register("still here");
    app.register(Outbox.class);
    Outbox outbox = app.get(Outbox.class);
    Future<String> queued =
        outbox.workers.submit(
            () -> {
              outbox.closing.await();
              return new Greeting().name;
            });
    app.close();
    assertThat(Elsewhere.resultOf(queued)).isEqualTo("still here");
  }

  @Test
  void aPoolIsShutDownAfterItsOnCloseActionsAndFinishesItsQueue() {
    CountDownLatch closing = new CountDownLatch(1);
    List<Boolean> shutDownAlready = new ArrayList<>();
    app.register(ExecutorService.class, s -> threads)
        .onClose(
            pool -> {
              shutDownAlready.add(pool.isShutdown());
              closing.countDown();
            });
    Future<Boolean> queued =
        app.get(ExecutorService.class).submit(() -> closing.await(30_000, MILLISECONDS));
    app.close();
    assertThat(shutDownAlready).containsExactly(false);
    assertThat(threads.isTerminated()).isTrue();
    assertThat(Elsewhere.resultOf(queued)).isTrue();
  }

  @Test
  void aThreadThatLeavesScopesOutOfOrderRecovers() {
    Scope other = app.child();
    Scope.Entered outer = request.enter();
    Scope.Entered inner = other.enter();
    assertThatThrownBy(outer::close).isInstanceOf(IllegalStateException.class);
    request.close();
    assertThat(Scope.current()).isSameAs(Scope.global());
    inner.close();
    assertThat(Scope.current()).isSameAs(Scope.global());
  }

  @Test
  void aRequestsWrapperLeavesASharedPoolRunning() {
    app.register(Executor.class, s -> s.wrap(threads)).named("plain").lifetime(PER_SCOPE);
    request.get(Executor.class, "plain");
    request.close();
    assertThat(threads.isShutdown()).isFalse();

    app.register(threads).named("ready");
    app.register(ExecutorService.class, s -> s.wrap(Scope.propagating(threads)));
    app.get(ExecutorService.class);
    app.close();
    assertThat(threads.isShutdown()).isFalse();
  }

  @Test
  void aWrapperThatIsRegisteredAsAServiceShutsItsOwnPoolDown() {
    app.register(ExecutorService.class, s -> s.wrap(threads));
    app.get(ExecutorService.class);
    app.close();
    assertThat(threads.isTerminated()).isTrue();
  }

  @Test
  void anInterruptedThreadLetsAPoolFinishItsQueueAndStaysInterrupted() throws Exception {
    app.register(ExecutorService.class, s -> threads);
    app.get(ExecutorService.class);
    Future<String> queued = threads.schedule(() -> "ran", 100, TimeUnit.MILLISECONDS);

    Thread.currentThread().interrupt();
    app.close();

    assertThat(Thread.interrupted()).isTrue();
    assertThat(queued.get()).isEqualTo("ran");
  }

  @Test
  void aPoolThatTheParentOwnsThroughAWrapperOutlivesARequestsWrapper() {
    app.register(ExecutorService.class, s -> Scope.propagating(threads)).named("shared");
    app.register(ExecutorService.class, s -> s.wrap(threads)).lifetime(PER_SCOPE);
    app.get(ExecutorService.class, "shared");
    request.get(ExecutorService.class);

    request.close();
    assertThat(threads.isShutdown()).isFalse();
    app.close();
    assertThat(threads.isTerminated()).isTrue();
  }

  @Test
  void aTaskThatClosesItsOwnPoolsScopeIsNotInterruptedForTheRest() throws Exception {
    List<Boolean> interrupted = new ArrayList<>();
    app.register("older").onClose(it -> interrupted.add(Thread.currentThread().isInterrupted()));
    app.register(ExecutorService.class, s -> threads);

    app.get(ExecutorService.class).submit(app::close).get();

    assertThat(interrupted).containsExactly(false);
  }
}

package dev.weft.contract.othercode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.InjectionException;
import dev.weft.Scope;
import io.micrometer.context.ContextRegistry;
import io.micrometer.context.ThreadLocalAccessor;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** The recipes of docs/other-code.md for callbacks, which run wherever their event happens. */
class CallbacksTest {
  @AutoClose private final Scope app = Scope.create();
  private final Executor pool = ForkJoinPool.commonPool();

  @Component
  static class Quote {
    @Inject String user;
  }

  private Scope requestOf(String user) {
    Scope request = app.child();
    request.register(user);
    return request;
  }

  private CompletableFuture<Quote> quote(CompletableFuture<Integer> cached) {
    return cached.thenApplyAsync(price -> new Quote(), Scope.current().wrap(pool));
  }

  @Test
  void onlyWrapKeepsAStageOfASharedFutureInItsOwnRequest() {
    CompletableFuture<Integer> cached = new CompletableFuture<>();
    Scope bob = requestOf("bob");
    CompletableFuture<Quote> wrapped = bob.call(() -> quote(cached));
    CompletableFuture<Quote> propagated =
        bob.call(() -> cached.thenApplyAsync(price -> new Quote(), Scope.propagating(pool)));

    requestOf("ada").run(() -> cached.complete(9));

    assertThat(wrapped.join().user).isEqualTo("bob");
    assertThat(propagated.join().user).isEqualTo("ada");
  }

  static class CurrentScope implements ThreadLocalAccessor<Scope> {
    private static final ThreadLocal<Deque<Scope.Entered>> STAYS =
        ThreadLocal.withInitial(ArrayDeque::new);

    @Override
    public Object key() {
      return Scope.class;
    }

    @Override
    public Scope getValue() {
      return Scope.current() == Scope.global() ? null : Scope.current();
    }

    @Override
    public void setValue(Scope scope) {
      try {
        STAYS.get().push(scope.enter());
      } catch (InjectionException closed) {
        // Reactor also returns to requests that have ended, and would hang on an exception.
        try (Scope standIn = Scope.create("a request that has ended")) {
          STAYS.get().push(standIn.enter());
        }
      }
    }

    @Override
    public void setValue() {
      setValue(Scope.global());
    }

    @Override
    public void restore(Scope previous) {
      restore();
    }

    @Override
    public void restore() {
      STAYS.get().pop().close();
    }
  }

  private Mono<String> serve(String user, Mono<String> work) {
    return Mono.using(
        () -> requestOf(user),
        request -> work.contextWrite(context -> context.put(Scope.class, request)),
        Scope::close);
  }

  @Test
  void reactorCarriesEachRequestAcrossThreadsAndPastACache() {
    ContextRegistry.getInstance().registerThreadLocalAccessor(new CurrentScope());
    Hooks.enableAutomaticContextPropagation();
    try {
      // The first request makes it, and so runs Reactor inside a creation.
      app.register(Long.class, scope -> Mono.<Long>create(sink -> sink.success(9L)).block());
      Mono<Long> cached = Mono.delay(Duration.ofMillis(100)).cache().contextWrite(same -> same);
      Mono<String> work =
          cached
              .map(price -> new Quote().user)
              .publishOn(Schedulers.boundedElastic())
              .map(first -> first + new Quote().user + app.get(Long.class));

      assertThat(
              Flux.just("a", "b", "c")
                  .flatMapSequential(user -> serve(user, work))
                  .collectList()
                  .block(Duration.ofSeconds(20)))
          .containsExactly("aa9", "bb9", "cc9");
    } finally {
      Hooks.disableAutomaticContextPropagation();
      Schedulers.shutdownNow();
    }
  }
}

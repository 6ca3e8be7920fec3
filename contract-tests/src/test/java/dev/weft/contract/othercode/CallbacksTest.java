package dev.weft.contract.othercode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.InjectionException;
import dev.weft.Scope;
import io.micrometer.context.ContextRegistry;
import io.micrometer.context.ThreadLocalAccessor;
import jakarta.inject.Inject;
import java.time.Duration;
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
    private static final ThreadLocal<Scope.Entered> ENTERED = new ThreadLocal<>();

    @Override
    public Object key() {
      return Scope.class;
    }

    @Override
    public Scope getValue() {
      return ENTERED.get() == null ? null : Scope.current();
    }

    @Override
    public void setValue(Scope scope) {
      setValue();
      try {
        ENTERED.set(scope.enter());
      } catch (InjectionException closed) {
        // Reactor also restores requests that have ended, and would hang on an exception.
        try (Scope standIn = Scope.create()) {
          ENTERED.set(standIn.enter());
        }
      }
    }

    @Override
    public void setValue() {
      Scope.Entered entered = ENTERED.get();
      if (entered != null) {
        ENTERED.remove();
        entered.close();
      }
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
      Mono<Long> cached = Mono.delay(Duration.ofMillis(100)).cache().contextWrite(same -> same);
      Mono<String> work =
          cached
              .map(price -> new Quote().user)
              .publishOn(Schedulers.boundedElastic())
              .map(first -> first + new Quote().user);

      assertThat(
              Flux.just("a", "b", "c")
                  .flatMapSequential(user -> serve(user, work))
                  .collectList()
                  .block(Duration.ofSeconds(20)))
          .containsExactly("aa", "bb", "cc");
    } finally {
      Hooks.disableAutomaticContextPropagation();
      Schedulers.shutdownNow();
    }
  }
}

package dev.weft.contract;

import static dev.weft.ErrorCode.CLOSED;
import static dev.weft.ErrorCode.CREATION_FAILED;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Key;
import dev.weft.Scope;
import jakarta.annotation.PostConstruct;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Threads that need what another thread is creating. */
class WaitingTest {
  private final Scope scope = Scope.create();
  private final CountDownLatch go = new CountDownLatch(1);

  static class Slow {
    final CountDownLatch go;
    final AtomicInteger initialized = new AtomicInteger();

    Slow(CountDownLatch go) {
      this.go = go;
    }

    @PostConstruct
    void initialize() throws InterruptedException {
      initialized.incrementAndGet();
      go.await();
    }
  }

  @Test
  void anInterruptEndsAWaitAndStaysSet() {
    scope.register(
        String.class,
        s -> {
          go.await();
          return "late";
        });
    Future<String> creating = Elsewhere.beginAndBlock(() -> scope.get(String.class));
    Thread.currentThread().interrupt();
    assertRefused(CREATION_FAILED, () -> scope.get(String.class))
        .hasMessageContaining("Interrupted while waiting for String");
    assertThat(Thread.interrupted()).isTrue();
    go.countDown();
    assertThat(Elsewhere.resultOf(creating)).isEqualTo("late");
  }

  static class Defaults {
    static final String REGION = Scope.current().get(String.class);
  }

  @Test
  void anInterruptEndsADeadlockThroughAClassInitializer() {
    scope.register(
        String.class,
        s -> {
          go.await();
          return Defaults.REGION;
        });
    Future<String> creating = Elsewhere.beginAndBlock(() -> scope.get(String.class));
    Future<String> initializing = Elsewhere.beginAndBlock(() -> scope.call(() -> Defaults.REGION));
    go.countDown();

    initializing.cancel(true);

    assertRefused(CREATION_FAILED, () -> Elsewhere.resultOf(creating))
        .hasCauseInstanceOf(NoClassDefFoundError.class);
  }

  @Test
  void twoCallsOfWireRunPostConstructOnce() {
    Slow slow = new Slow(go);
    Future<Slow> first = Elsewhere.beginAndBlock(() -> scope.wire(slow));
    Future<Slow> second = Elsewhere.beginAndBlock(() -> scope.wire(slow));
    go.countDown();
    assertThat(Elsewhere.resultOf(first)).isSameAs(Elsewhere.resultOf(second));
    assertThat(slow.initialized).hasValue(1);
  }

  @Test
  void aPoolOutlastsTheWriterThatIsBeingBuiltOnIt() {
    List<String> closed = Collections.synchronizedList(new ArrayList<>());
    scope.register(Key.of(Resource.class).named("pool"), s -> new Resource("pool", closed));
    scope.register(
        Resource.class,
        s -> {
          s.get(Resource.class, "pool");
          go.await();
          return new Resource("writer", closed);
        });
    Future<Resource> writing = Elsewhere.beginAndBlock(() -> scope.get(Resource.class));
    Future<?> closing = Elsewhere.beginAndBlock(Executors.callable(scope::close));
    go.countDown();
    Elsewhere.resultOf(closing);
    assertThat(closed).containsExactly("writer", "pool");
    assertRefused(CLOSED, () -> Elsewhere.resultOf(writing));
  }
}

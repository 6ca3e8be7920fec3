package dev.weft.stress;

import static dev.weft.stress.Threads.await;
import static dev.weft.stress.Threads.awaitBlocked;
import static dev.weft.stress.Threads.outcome;
import static dev.weft.stress.Threads.race;
import static dev.weft.stress.Threads.spawn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.ErrorCode;
import dev.weft.Factory;
import dev.weft.InjectionException;
import dev.weft.Lifetime;
import dev.weft.Provides;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class CreationRacesIT {
  private final Scope scope = Scope.create();
  private final AtomicInteger created = new AtomicInteger();

  static final class Pool {}

  @Component
  static final class Repository {
    @Inject Pool pool;
  }

  @RepeatedTest(100)
  void threadsThatRaceForASingletonShareOneFullyBuiltInstance() throws Exception {
    scope.register(Repository.class);
    scope.register(Pool.class, s -> newPool());
    Callable<Object> repository = () -> scope.get(Repository.class).pool;
    Callable<Object> pool = () -> scope.get(Pool.class);

    List<Object> pools = race(List.of(repository, pool, repository, pool, repository, pool));

    assertThat(pools).containsOnly(scope.get(Pool.class));
    assertThat(created).hasValue(1);
  }

  @RepeatedTest(50)
  void threadsInOneChildShareItsPerScopeValue() throws Exception {
    scope.register(Pool.class, s -> newPool()).lifetime(Lifetime.PER_SCOPE);
    Scope child = scope.child();

    List<Object> pools = race(Collections.nCopies(4, (Callable<?>) () -> child.get(Pool.class)));

    assertThat(pools).containsOnly(child.get(Pool.class));
    assertThat(created).hasValue(1);
  }

  private Pool newPool() {
    created.incrementAndGet();
    LockSupport.parkNanos(100_000);
    return new Pool();
  }

  @Test
  void aFactoryMayWaitForAThreadThatNeedsAnUnrelatedSingleton() {
    scope.register(Pool.class);
    scope.register(
        String.class,
        s -> "got " + outcome(spawn(() -> s.get(Pool.class))).getClass().getSimpleName());

    assertThat(scope.get(String.class)).isEqualTo("got Pool");
  }

  @Test
  void aFactoryMayWaitForAThreadThatRegistersAndOpensChildren() {
    Callable<Integer> other =
        () -> {
          scope.register(7);
          try (Scope child = scope.child()) {
            return child.get(Integer.class);
          }
        };
    scope.register(String.class, s -> "got " + outcome(spawn(other)));

    assertThat(scope.get(String.class)).isEqualTo("got 7");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5})
  void threadsThatEnterACycleAtDifferentPointsAllGetTheWholePath(int length) throws Exception {
    CountDownLatch allInside = new CountDownLatch(length);
    List<Callable<?>> entries = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      String name = "link" + i;
      String next = "link" + (i + 1) % length;
      Factory<String> factory =
          s -> {
            allInside.countDown();
            await(allInside);
            return s.get(String.class, next);
          };
      scope.register(String.class, factory).named(name);
      entries.add(() -> scope.get(String.class, name));
    }

    for (Object outcome : race(entries)) {
      InjectionException error = (InjectionException) outcome;
      assertThat(error.code()).isEqualTo(ErrorCode.CYCLE);
      String headline = error.getMessage().lines().findFirst().orElseThrow();
      assertThat(headline.split(" -> ", -1)).hasSize(length + 1);
      for (int i = 0; i < length; i++) {
        assertThat(headline).contains("link" + i);
      }
    }
  }

  @Test
  void aWaiterCreatesTheValueItselfWhenTheFirstAttemptFails() throws Exception {
    CountDownLatch inside = new CountDownLatch(1);
    Thread waiter = Thread.currentThread();
    scope.register(
        Pool.class,
        s -> {
          if (created.incrementAndGet() == 1) {
            inside.countDown();
            awaitBlocked(waiter);
            throw new AssertionError("first attempt");
          }
          return new Pool();
        });
    Future<Pool> first = spawn(() -> scope.get(Pool.class));
    await(inside);

    Pool pool = scope.get(Pool.class);

    assertThat((Throwable) outcome(first)).hasRootCauseMessage("first attempt");
    assertThat(scope.get(Pool.class)).isSameAs(pool);
    assertThat(created).hasValue(2);
  }

  @Test
  void anErrorFromAFactoryRestoresTheThreadsScope() {
    scope.register(
        Pool.class,
        s -> {
          Scope.Entered neverLeft = Scope.create().enter();
          throw new LinkageError("broken");
        });
    Scope outer = Scope.create();

    try (Scope.Entered entered = outer.enter()) {
      assertThatThrownBy(() -> scope.get(Pool.class)).hasCauseInstanceOf(LinkageError.class);
      assertThat(Scope.current()).isSameAs(outer);
    }
    assertThat(Scope.current()).isSameAs(Scope.global());
  }

  static final class CountingModule {
    final AtomicInteger wirings = new AtomicInteger();
    volatile Pool pool;

    @Inject
    void connect(Pool pool) {
      wirings.incrementAndGet();
      LockSupport.parkNanos(100_000);
      this.pool = pool;
    }

    @Provides
    String text() {
      return String.valueOf(pool != null);
    }

    @Provides
    Boolean flag() {
      return pool != null;
    }
  }

  @RepeatedTest(50)
  void aModuleIsWiredOnceBeforeAnyOfItsMethodsRuns() throws Exception {
    CountingModule module = new CountingModule();
    scope.register(Pool.class);
    scope.install(module);

    List<Object> values =
        race(List.<Callable<?>>of(() -> scope.get(String.class), () -> scope.get(Boolean.class)));

    assertThat(values).containsExactly("true", true);
    assertThat(module.wirings).hasValue(1);
  }

  @Test
  void aScopeCannotBeLeftOnAnotherThread() throws Exception {
    try (Scope.Entered entered = scope.enter()) {
      Object outcome = outcome(spawn(Executors.callable(entered::close)));

      assertThat((Throwable) outcome)
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("another thread");
      assertThat(Scope.current()).isSameAs(scope);
    }
  }

  @Test
  void scopesCannotBeLeftOutOfOrder() {
    Scope child = scope.child("inner");
    try (Scope.Entered outer = scope.enter();
        Scope.Entered inner = child.enter()) {
      assertThatIllegalStateException()
          .isThrownBy(outer::close)
          .withMessageContaining("\"inner\" is current");
      assertThat(Scope.current()).isSameAs(child);
    }
    assertThat(Scope.current()).isSameAs(Scope.global());
  }
}

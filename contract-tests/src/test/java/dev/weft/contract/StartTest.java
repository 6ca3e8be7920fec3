package dev.weft.contract;

import static dev.weft.ErrorCode.CLOSE_FAILED;
import static dev.weft.ErrorCode.CREATION_FAILED;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.contract.Refusals.assertRefused;
import static dev.weft.contract.Refusals.refusalOf;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.weft.Component;
import dev.weft.InjectionException;
import dev.weft.Provides;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class StartTest {
  private final Scope scope = Scope.create();
  private final List<String> made = new CopyOnWriteArrayList<>();
  private final List<String> closed = new CopyOnWriteArrayList<>();
  private final ExecutorService pool = Executors.newCachedThreadPool();

  @AfterEach
  void stopPool() {
    pool.shutdownNow();
  }

  private Registration<Resource> resource(String name, Callable<?> first) {
    return scope
        .register(
            Resource.class,
            s -> {
              first.call();
              made.add(name);
              return new Resource(name, closed);
            })
        .named(name);
  }

  private Registration<Resource> resource(String name) {
    return resource(name, () -> null);
  }

  private static Callable<?> failingOnce() {
    AtomicBoolean failed = new AtomicBoolean();
    return () -> {
      if (!failed.getAndSet(true)) {
        throw new IOException("down");
      }
      return null;
    };
  }

  @Component(eager = true)
  static class Server {
    @Inject
    @Named("pool")
    Resource connections;
  }

  @Test
  void onlyEagerRegistrationsAndWhatTheyNeedAreCreatedAndOnlyOnce() {
    resource("lazy");
    resource("first").eager();
    scope.register(Server.class);
    resource("pool");
    assertThat(made).isEmpty();
    scope.start();
    scope.start();
    assertThat(made).containsExactly("first", "pool");
  }

  @Test
  void nothingIsCreatedUnlessValidationPasses() {
    resource("first").eager();
    scope.register(Server.class);
    assertRefused(MISSING, scope::start);
    assertRefused(MISSING, () -> scope.start(pool));
    assertThat(made).isEmpty();
  }

  @Test
  void anOverriddenRegistrationIsNotStarted() {
    resource("real").named("db").eager();
    resource("fake").named("db").priority(-1).eager();
    scope.start();
    assertThat(made).containsExactly("fake");
  }

  @Test
  void anEagerPerScopeValueIsStartedByEachChildAndASingletonByItsOwner() {
    resource("request").lifetime(PER_SCOPE).eager();
    resource("singleton").eager();
    scope.child().start();
    scope.start();
    scope.child().start();
    assertThat(made).containsExactly("request", "singleton", "request");
  }

  @Test
  void aFailureClosesWhatStartCreatedAndLeavesTheScopeReadyForAnotherTry() {
    resource("earlier");
    resource("first").eager();
    resource("second").eager();
    resource("fragile", failingOnce()).eager();
    Resource earlier = scope.get(Resource.class, "earlier");
    assertRefused(CREATION_FAILED, scope::start).hasRootCauseMessage("down");
    assertThat(closed).containsExactly("second", "first");
    assertThat(scope.get(Resource.class, "earlier")).isSameAs(earlier);
    scope.start();
    scope.close();
    assertThat(closed).containsExactly("second", "first", "fragile", "second", "first", "earlier");
  }

  @Test
  void aFailureDuringTheRollbackIsSuppressedByTheFirst() {
    resource("first")
        .eager()
        .onClose(
            it -> {
              throw new IllegalStateException("stuck");
            });
    resource("fragile", failingOnce()).eager();
    InjectionException failure = refusalOf(scope::start);
    assertThat(failure.code()).isEqualTo(CREATION_FAILED);
    assertThat(failure.getSuppressed())
        .extracting(e -> ((InjectionException) e).code())
        .containsExactly(CLOSE_FAILED);
  }

  static class Schema {
    @Inject
    @Named("pool")
    Resource connections;

    final Callable<?> migration = failingOnce();
    int wirings;

    @Inject
    void count() {
      wirings++;
    }

    @Provides(eager = true)
    String version() throws Exception {
      migration.call();
      return "v1";
    }
  }

  @Test
  void aModuleThatHoldsWhatWasRolledBackIsWiredAgain() {
    Schema schema = new Schema();
    resource("pool");
    scope.install(schema);
    assertRefused(CREATION_FAILED, scope::start);
    scope.start();
    assertThat(schema.connections).isSameAs(scope.get(Resource.class, "pool"));
  }

  @Test
  void anObjectThatWasWiredBeforeAFailedStartIsNotWiredAgain() {
    resource("pool");
    Schema schema = scope.wire(new Schema());
    scope.register(schema).eager();
    resource("fragile", failingOnce()).eager();
    assertRefused(CREATION_FAILED, scope::start);
    scope.start();
    assertThat(schema.wirings).isEqualTo(1);
  }

  @Test
  void independentRegistrationsAreCreatedSideBySideAndShareADependency() {
    CyclicBarrier allRunning = new CyclicBarrier(3);
    resource("shared");
    for (String name : List.of("a", "b", "c")) {
      resource(
              name,
              () -> {
                allRunning.await(20, SECONDS);
                return Scope.current().get(Resource.class, "shared");
              })
          .eager();
    }
    scope.start(pool);
    assertThat(made).startsWith("shared").containsExactlyInAnyOrder("shared", "a", "b", "c");
  }

  @Test
  void oneThreadIsEnoughForAChainOfDependencies() {
    scope.register(Server.class);
    resource("pool").eager();
    scope.start(Runnable::run);
    assertThat(made).containsExactly("pool");
  }

  @Test
  void aFailureWaitsForWhatIsStillRunningAndClosesThatToo() {
    CountDownLatch slowBegan = new CountDownLatch(1);
    CountDownLatch oneTaskEnded = new CountDownLatch(1);
    resource(
            "slow",
            () -> {
              slowBegan.countDown();
              return oneTaskEnded.await(20, SECONDS);
            })
        .eager();
    resource(
            "fragile",
            () -> {
              assertThat(slowBegan.await(20, SECONDS)).isTrue();
              throw new IOException("down");
            })
        .eager();
    Executor watched =
        task ->
            pool.execute(
                () -> {
                  task.run();
                  oneTaskEnded.countDown();
                });
    assertRefused(CREATION_FAILED, () -> scope.start(watched)).hasRootCauseMessage("down");
    assertThat(closed).containsExactly("slow");
  }

  @Test
  void anExecutorThatRefusesATaskRollsTheStartBack() {
    resource("first").eager();
    resource("second").eager();
    Executor once =
        task -> {
          if (!made.isEmpty()) {
            throw new RejectedExecutionException("full");
          }
          task.run();
        };
    assertRefused(CREATION_FAILED, () -> scope.start(once)).hasRootCauseMessage("full");
    assertThat(closed).containsExactly("first");
  }

  @Test
  void anInterruptStopsTheStartAndIsKept() {
    resource("first").eager();
    Thread.currentThread().interrupt();
    Throwable failure = catchThrowable(() -> scope.start(Runnable::run));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(failure)
        .isInstanceOf(InjectionException.class)
        .hasCauseInstanceOf(InterruptedException.class);
    assertThat(closed).containsExactly("first");
  }
}

package dev.weft.stress;

import static dev.weft.stress.Threads.await;
import static dev.weft.stress.Threads.outcome;
import static dev.weft.stress.Threads.spawn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Factory;
import dev.weft.Key;
import dev.weft.Lifetime;
import dev.weft.Scope;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class StartRacesIT {
  static final class Database implements AutoCloseable {
    final AtomicInteger closings = new AtomicInteger();

    @Override
    public void close() {
      closings.incrementAndGet();
    }
  }

  record Orders(Database database) {}

  @AutoClose private final Scope app = Scope.create();

  @BeforeEach
  void registerTheDatabase() {
    app.register(Database.class).eager();
  }

  private void startAndFailAfter(Factory<?> work) {
    AtomicBoolean first = new AtomicBoolean(true);
    app.register(
            String.class,
            s -> {
              if (first.getAndSet(false)) {
                work.create(s);
                throw new IOException("The port is busy");
              }
              return "up";
            })
        .eager();
    assertThatThrownBy(app::start).hasMessageContaining("The port is busy");
  }

  @Test
  void aChildKeepsNothingThatHoldsWhatAFailedStartClosed() {
    app.register(Orders.class).lifetime(Lifetime.PER_SCOPE);
    Scope tenant = app.child();

    startAndFailAfter(s -> tenant.get(Orders.class));
    app.start();

    assertThat(tenant.get(Orders.class).database()).isSameAs(app.get(Database.class));
    assertThat(app.get(Database.class).closings).hasValue(0);
  }

  @Test
  void aCreationThatAFailedStartOvertakesIsDiscarded() throws Exception {
    CountDownLatch hasDatabase = new CountDownLatch(1);
    CountDownLatch rolledBack = new CountDownLatch(1);
    app.register(
        Orders.class,
        s -> {
          Database database = s.get(Database.class);
          hasDatabase.countDown();
          await(rolledBack);
          return new Orders(database);
        });
    AtomicReference<Future<Orders>> overtaken = new AtomicReference<>();

    startAndFailAfter(
        s -> {
          overtaken.set(spawn(() -> app.get(Orders.class)));
          await(hasDatabase);
          return "";
        });
    rolledBack.countDown();

    assertThat(outcome(overtaken.get()))
        .asString()
        .contains("[CREATION_FAILED] A start failed while Orders was being created");
    assertThat(app.get(Orders.class).database().closings).hasValue(0);
  }

  @Test
  void anOvertakenAliasDoesNotCloseAgainWhatTheRollbackClosed() throws Exception {
    CountDownLatch hasDatabase = new CountDownLatch(1);
    CountDownLatch rolledBack = new CountDownLatch(1);
    AtomicReference<Database> database = new AtomicReference<>();
    app.register(
        Key.of(AutoCloseable.class).named("alias"),
        s -> {
          database.set(s.get(Database.class));
          hasDatabase.countDown();
          await(rolledBack);
          return database.get();
        });
    AtomicReference<Future<?>> overtaken = new AtomicReference<>();

    startAndFailAfter(
        s -> {
          overtaken.set(spawn(() -> app.get(AutoCloseable.class, "alias")));
          await(hasDatabase);
          return "";
        });
    rolledBack.countDown();

    assertThat(outcome(overtaken.get())).asString().contains("[CREATION_FAILED]");
    assertThat(database.get().closings).hasValue(1);
  }

  @Test
  void anObjectThatARetryReturnsAgainIsClosedAgain() {
    Database reopened = new Database();
    app.register(Database.class, s -> reopened).replacing().eager();
    startAndFailAfter(s -> "");

    app.start();
    app.close();

    assertThat(reopened.closings).hasValue(2);
  }

  @Test
  void theCallerCreatesWhatAnExecutorDrops() {
    app.register(Thread.class, s -> Thread.currentThread()).eager();

    app.start(task -> {});

    assertThat(app.get(Thread.class)).isSameAs(Thread.currentThread());
  }

  @Test
  void startingFromTheOnlyThreadOfItsExecutorFinishes() throws Exception {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    try {
      assertThat(outcome(pool.submit(() -> app.start(pool), "started"))).isEqualTo("started");
    } finally {
      pool.shutdownNow();
    }
  }
}

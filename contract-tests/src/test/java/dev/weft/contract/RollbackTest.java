package dev.weft.contract;

import static dev.weft.ErrorCode.CREATION_FAILED;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Factory;
import dev.weft.IfPresent;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

/** A failed {@code start} or {@code update} closes its values by the rules of {@code close}. */
class RollbackTest {
  private final Scope app = Scope.create();
  private final List<String> closed = new CopyOnWriteArrayList<>();

  static class Server {
    @Inject Provider<Resource> pool;
  }

  @BeforeEach
  void registerThePool() {
    app.register(Resource.class, s -> new Resource("pool", closed));
  }

  private void failToStartAfter(Factory<?> work) {
    app.register(
            Integer.class,
            s -> {
              work.create(s);
              throw new IOException("The port is busy");
            })
        .eager();
  }

  private void closeWhenReleased(Semaphore gate, String name) {
    gate.acquireUninterruptibly();
    closed.add(name);
  }

  @Test
  void anActionThatAFailedUpdateAddedRunsForWhatThatUpdateCreated() {
    assertThatThrownBy(
            () ->
                app.update(
                    s -> {
                      s.register(String.class, unused -> "socket").onClose(closed::add);
                      throw new IllegalStateException(s.get(String.class) + " is refused");
                    }))
        .hasMessage("socket is refused");

    assertThat(closed).containsExactly("socket");
    app.close();
    assertThat(closed).containsExactly("socket");
  }

  @Test
  void aUserIsClosedBeforeWhatItsProviderGave() {
    app.register(Server.class).onClose(server -> closed.add("server"));
    failToStartAfter(s -> s.get(Server.class).pool.get());

    assertRefused(CREATION_FAILED, app::start);

    assertThat(closed).containsExactly("server", "pool");
  }

  @RepeatedTest(25)
  void aRequestThatMakesTheUserAgainMeanwhileKeepsThatOrder() throws Exception {
    Thread starter = Thread.currentThread();
    Semaphore asking = new Semaphore(0);
    Semaphore rolledBack = new Semaphore(0);
    app.register(
            Server.class,
            s -> {
              if (Thread.currentThread() != starter) {
                rolledBack.acquire();
              }
              return new Server();
            })
        .onClose(server -> closed.add("server"));
    List<Future<?>> requests = new ArrayList<>();
    failToStartAfter(
        s -> {
          Server first = s.get(Server.class);
          Runnable untilItIsUndone =
              () -> {
                while (app.get(Server.class) == first) {
                  asking.release();
                }
              };
          requests.add(
              CompletableFuture.runAsync(untilItIsUndone, task -> new Thread(task).start()));
          asking.acquire();
          return first.pool.get();
        });

    assertRefused(CREATION_FAILED, app::start);
    rolledBack.release();
    requests.get(0).get();

    assertThat(closed).containsExactly("server", "pool");
  }

  @Test
  void closeWaitsForARollbackThatIsUnderWay() {
    Semaphore gate = new Semaphore(0);
    Resource pool = app.get(Resource.class);
    app.register(String.class, s -> "user of the " + pool.name())
        .onClose(name -> closeWhenReleased(gate, name));
    failToStartAfter(s -> s.get(String.class));
    Future<?> starting = Elsewhere.beginAndBlock(Executors.callable(() -> app.start()));

    Future<?> closing = Elsewhere.beginAndBlock(Executors.callable(app::close));
    gate.release();

    Elsewhere.resultOf(closing);
    assertThat(closed).containsExactly("user of the pool", "pool");
    assertRefused(CREATION_FAILED, () -> Elsewhere.resultOf(starting));
  }

  @Test
  void aStartThatFailsDuringCloseLeavesItsValuesToThat() {
    Semaphore startGate = new Semaphore(0);
    Semaphore closeGate = new Semaphore(0);
    failToStartAfter(
        s -> {
          s.get(Resource.class);
          startGate.acquire();
          return "";
        });
    Future<?> starting = Elsewhere.beginAndBlock(Executors.callable(() -> app.start()));
    Scope request = app.child();
    request
        .register(String.class, s -> "user of the " + s.get(Resource.class).name())
        .onClose(name -> closeWhenReleased(closeGate, name));
    request.get(String.class);
    Future<?> closing = Elsewhere.beginAndBlock(Executors.callable(app::close));

    startGate.release();
    assertRefused(CREATION_FAILED, () -> Elsewhere.resultOf(starting));
    closeGate.release();

    Elsewhere.resultOf(closing);
    assertThat(closed).containsExactly("user of the pool", "pool");
  }

  static class Guest implements AutoCloseable {
    @Inject Resource pool;
    @Inject @IfPresent StringBuilder extra;
    @Inject @IfPresent String name = "default";
    @Inject Optional<Long> number;
    int closings;

    @Override
    public void close() {
      closings++;
    }
  }

  private void failToUpdateAfter(Consumer<Scope> work) {
    Consumer<Scope> fail =
        s -> {
          throw new IllegalStateException("undone");
        };
    assertThatThrownBy(() -> app.update(work.andThen(fail))).hasMessage("undone");
  }

  @Test
  void aReadyInstanceThatIsWiredAgainKeepsNothingOfWhatWasUndone() {
    app.register(new Guest());
    failToUpdateAfter(
        s -> {
          s.register(StringBuilder.class, unused -> new StringBuilder());
          s.register("undone");
          s.register(1L);
          assertThat(s.get(Guest.class).name).isEqualTo("undone");
        });

    Guest guest = app.get(Guest.class);

    assertThat(guest.extra).isNull();
    assertThat(guest.name).isEqualTo("default");
    assertThat(guest.number).isEmpty();
    assertThat(guest.pool).isSameAs(app.get(Resource.class));
  }

  @Test
  void anObjectThatOnlyAFailedUpdateBorrowedIsLaterWiredAndClosed() {
    Guest guest = new Guest();
    failToUpdateAfter(
        s -> {
          s.register(Guest.class, unused -> guest).borrowed();
          s.get(Guest.class);
        });

    app.register(Guest.class, s -> guest);

    assertThat(app.get(Guest.class).pool).isNotNull();
    app.close();
    assertThat(guest.closings).isOne();
  }
}

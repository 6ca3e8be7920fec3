package dev.weft.stress;

import static dev.weft.stress.Threads.await;
import static dev.weft.stress.Threads.awaitBlocked;
import static dev.weft.stress.Threads.outcome;
import static dev.weft.stress.Threads.race;
import static dev.weft.stress.Threads.spawn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Key;
import dev.weft.Lifetime;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ClosingRacesIT {
  private final Scope scope = Scope.create();
  private final Queue<Connection> opened = new ConcurrentLinkedQueue<>();

  final class Connection implements AutoCloseable {
    final AtomicInteger closings = new AtomicInteger();

    Connection() {
      opened.add(this);
    }

    @Override
    public void close() {
      closings.incrementAndGet();
    }
  }

  @Test
  void aValueThatIsFinishedAfterCloseIsClosedAndNotHandedOut() throws Exception {
    CountDownLatch inside = new CountDownLatch(1);
    CountDownLatch closed = new CountDownLatch(1);
    scope.register(
        Connection.class,
        s -> {
          inside.countDown();
          await(closed);
          return new Connection();
        });
    Future<Connection> late = spawn(() -> scope.get(Connection.class));
    await(inside);

    scope.close();
    closed.countDown();

    assertThat(((InjectionException) outcome(late)).code()).isEqualTo(ErrorCode.CLOSED);
    assertThat(opened).singleElement().satisfies(each -> assertThat(each.closings).hasValue(1));
  }

  @RepeatedTest(200)
  void whateverIsCreatedWhileTheScopeClosesIsClosedOnce() throws Exception {
    scope.register(Connection.class, s -> new Connection()).lifetime(Lifetime.PER_SCOPE);
    scope.child().get(Connection.class);
    Callable<Object> requests =
        () -> {
          for (int i = 0; ; i++) {
            Scope request = scope.child();
            assertThat(request.find(Connection.class)).isPresent();
            if (i % 2 == 0) {
              request.close();
            }
          }
        };

    List<Object> outcomes = race(List.of(requests, requests, Executors.callable(scope::close)));

    assertThat(outcomes.subList(0, 2))
        .allSatisfy(
            end -> assertThat(((InjectionException) end).code()).isEqualTo(ErrorCode.CLOSED));
    assertThat(opened).isNotEmpty().allSatisfy(each -> assertThat(each.closings).hasValue(1));
  }

  @Test
  void aParentWaitsForAChildThatAnotherThreadIsClosing() throws Exception {
    Queue<String> events = new ConcurrentLinkedQueue<>();
    CountDownLatch childClosing = new CountDownLatch(1);
    Thread parentCloser = Thread.currentThread();
    scope.register("pool").onClose(events::add);
    Scope child = scope.child();
    child
        .register("transaction")
        .onClose(
            name -> {
              childClosing.countDown();
              assertThatNoException().isThrownBy(() -> awaitBlocked(parentCloser));
              events.add(name);
            });
    Future<Object> other = spawn(Executors.callable(child::close));
    await(childClosing);

    scope.close();

    assertThat(outcome(other)).isNull();
    assertThat(events).containsExactly("transaction", "pool");
  }

  @Test
  void anOnCloseActionThatRacesWithCloseIsRefusedOrRun() throws Exception {
    for (int round = 0; round < 2_000; round++) {
      Scope racing = Scope.create();
      AtomicInteger accepted = new AtomicInteger();
      AtomicInteger run = new AtomicInteger();
      Callable<Object> adding =
          () -> {
            while (true) {
              racing.register("value").onClose(value -> run.incrementAndGet());
              accepted.incrementAndGet();
            }
          };

      race(List.of(adding, Executors.callable(racing::close)));

      assertThat(run).hasValue(accepted.get());
    }
  }

  static final class Wired implements AutoCloseable {
    int closings;

    @Inject
    void closeWhileBeingWired(Scope owner) {
      owner.close();
    }

    @Override
    public void close() {
      closings++;
    }
  }

  @Test
  void aProductWhoseWiringIsOvertakenByCloseIsClosed() {
    Wired product = new Wired();
    scope.register(Wired.class, s -> product);

    assertThatThrownBy(() -> scope.get(Wired.class)).hasMessageStartingWith("[CLOSED]");

    assertThat(product.closings).isEqualTo(1);
  }

  @Test
  void anObjectThatTwoOvertakenFactoriesReturnIsClosedOnce() throws Exception {
    Connection shared = new Connection();
    CountDownLatch inside = new CountDownLatch(2);
    CountDownLatch closed = new CountDownLatch(1);
    List<Future<Connection>> late = new ArrayList<>();
    for (String name : List.of("a", "b")) {
      scope.register(
          Key.of(Connection.class).named(name),
          s -> {
            inside.countDown();
            await(closed);
            return shared;
          });
      late.add(spawn(() -> scope.get(Connection.class, name)));
    }
    await(inside);

    scope.close();
    closed.countDown();

    for (Future<Connection> request : late) {
      assertThat(outcome(request)).asString().contains("[CLOSED]");
    }
    assertThat(shared.closings).hasValue(1);
  }

  @Test
  void closingWaitsForARollbackThatBeginsWhileItWaitsForACreation() throws Exception {
    List<String> closed = new CopyOnWriteArrayList<>();
    CountDownLatch underWay = new CountDownLatch(2);
    CountDownLatch updateFails = new CountDownLatch(1);
    CountDownLatch rollingBack = new CountDownLatch(1);
    CountDownLatch rollbackEnds = new CountDownLatch(1);
    scope.register(Long.class, s -> 1L).onClose(value -> closed.add("used"));
    scope
        .register(Integer.class, s -> s.get(Long.class).intValue())
        .onClose(
            value -> {
              rollingBack.countDown();
              await(rollbackEnds);
              closed.add("user");
            });
    scope.register(
        String.class,
        s -> {
          underWay.countDown();
          await(rollingBack);
          return "slow";
        });
    scope.get(Long.class);
    Future<String> slow = spawn(() -> scope.get(String.class));
    Future<?> update =
        spawn(
            () -> {
              scope.update(
                  s -> {
                    s.get(Integer.class);
                    underWay.countDown();
                    await(updateFails);
                    throw new IllegalStateException("changed its mind");
                  });
              return "";
            });
    await(underWay);
    Thread closer = new Thread(scope::close);
    closer.start();
    awaitBlocked(closer);

    updateFails.countDown();
    outcome(slow);
    // Time for a closer that does not wait to go wrong.
    closer.join(300);
    rollbackEnds.countDown();
    outcome(update);
    closer.join();

    assertThat(closed).containsExactly("user", "used");
  }
}

package dev.weft.stress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Waits that last long enough for Weft to speak up. They overlap, to save the build's time. */
@Timeout(120)
class LongWaitIT {
  /** A field, since the logging library holds its loggers weakly. */
  private final Logger logger = Logger.getLogger("dev.weft");

  @Test
  void aStuckCreationIsLoggedOnceAndAStuckPoolIsAbandonedUnlessItsOwnerShutItDown()
      throws Exception {
    BlockingQueue<String> warnings = new LinkedBlockingQueue<>();
    logger.setUseParentHandlers(false);
    logger.addHandler(
        new Handler() {
          @Override
          public void publish(LogRecord record) {
            warnings.add(record.getMessage());
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        });
    Scope scope = Scope.create();
    CountDownLatch creating = new CountDownLatch(1);
    CountDownLatch go = new CountDownLatch(1);
    scope.register(
        String.class,
        s -> {
          Thread.currentThread().setName("slow creator");
          creating.countDown();
          go.await();
          return "done";
        });
    List<Future<String>> requests = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      requests.add(Threads.spawn(() -> scope.get(String.class)));
      Threads.await(creating);
    }

    Scope other = Scope.create();
    other.register(ExecutorService.class, s -> Executors.newSingleThreadExecutor());
    Future<Boolean> stuck =
        other.get(ExecutorService.class).submit(() -> go.await(1, TimeUnit.HOURS));
    Future<String> queued = other.get(ExecutorService.class).submit(() -> "never");
    other
        .register(ExecutorService.class, s -> Executors.newSingleThreadExecutor())
        .named("draining")
        .onClose(ExecutorService::shutdown);
    Future<Boolean> drained =
        other.get(ExecutorService.class, "draining").submit(() -> go.await(1, TimeUnit.HOURS));
    other.close();
    assertThat(Threads.outcome(stuck)).isInstanceOf(InterruptedException.class);
    assertThat(queued).isCancelled();

    assertThat(List.of(warnings.take(), warnings.take(), warnings.take()))
        .satisfiesExactlyInAnyOrder(
            pool -> assertThat(pool).contains("ExecutorService", "1 waiting tasks were cancelled"),
            pool -> assertThat(pool).contains("draining", "It is left running"),
            wait ->
                assertThat(wait)
                    .contains(
                        "has waited 10 seconds for String",
                        "\"slow creator\"",
                        "CountDownLatch.await"));
    go.countDown();
    assertThat(drained.get()).isTrue();
    for (Future<String> request : requests) {
      assertThat(request.get()).isEqualTo("done");
    }
    assertThat(warnings).isEmpty();
  }
}

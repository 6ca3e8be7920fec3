package dev.weft.contract;

import static dev.weft.ErrorCode.CLOSED;
import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Health;
import dev.weft.HealthCheck;
import dev.weft.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.logging.Logger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Calls that meet a scope in the middle of something else. */
class BusyScopeTest {
  @AutoClose private final Scope app = Scope.create();

  interface Database {}

  static class Down implements Database, HealthCheck {
    @Override
    public void checkHealth() {
      throw new IllegalStateException("down");
    }
  }

  @Test
  void aProbeDuringTheStartAsksWhatExistsByThen() {
    app.register(Database.class, scope -> new Down()).eager();
    app.register(Health.class, scope -> Elsewhere.call(app::health)).eager();

    app.start();

    assertThat(app.get(Health.class).toString()).startsWith("unhealthy").contains("down");
  }

  @Test
  void anInterruptedThreadOutlastsAPassingTieToo() {
    app.register(0);
    FutureTask<Integer> replacing =
        Elsewhere.begin(
            () -> {
              for (int i = 1; i <= 2_000; i++) {
                app.register(i).replacing();
              }
              return 0;
            });

    Thread.currentThread().interrupt();
    try {
      while (!replacing.isDone()) {
        assertThat(app.get(Integer.class)).isBetween(0, 2_000);
      }
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void closingGivesUpOnceHoweverManyRequestsAreStuck() {
    CountDownLatch shut = new CountDownLatch(1);
    app.register(CountDownLatch.class, scope -> shut).onClose(CountDownLatch::countDown);
    app.register(
            String.class,
            scope -> {
              scope.get(CountDownLatch.class).await();
              return "connection";
            })
        .lifetime(PER_SCOPE);
    app.get(CountDownLatch.class);
    List<FutureTask<String>> requests = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      requests.add(Elsewhere.beginAndBlock(() -> app.child().get(String.class)));
    }
    Logger log = Logger.getLogger("dev.weft");
    List<String> warnings = new CopyOnWriteArrayList<>();
    log.setFilter(record -> !warnings.add(record.getMessage()));
    try {
      app.close();
    } finally {
      log.setFilter(null);
    }

    assertThat(warnings).singleElement().asString().contains("has waited 10 seconds");
    requests.forEach(late -> assertRefused(CLOSED, () -> Elsewhere.resultOf(late)));
  }
}

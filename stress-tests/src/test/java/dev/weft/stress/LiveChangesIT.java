package dev.weft.stress;

import static dev.weft.stress.Threads.outcome;
import static dev.weft.stress.Threads.spawn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Scope;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A registration is made in several calls, between which other threads keep asking. */
@Timeout(120)
class LiveChangesIT {
  private static final int CHANGES = 20_000;

  @AutoClose private final Scope scope = Scope.create();

  @Test
  void aValueThatIsBeingReplacedIsNeverAmbiguousOrStale() throws Exception {
    scope.register(0);
    AtomicInteger published = new AtomicInteger();
    Future<Integer> staleReads =
        spawn(
            () -> {
              int stale = 0;
              for (int floor = 0; floor < CHANGES; ) {
                floor = published.get();
                stale += scope.get(Integer.class) < floor ? 1 : 0;
              }
              return stale;
            });

    for (int value = 1; value <= CHANGES; value++) {
      scope.register(value).replacing();
      published.set(value);
    }

    assertThat(outcome(staleReads)).isEqualTo(0);
  }

  @Test
  void aTieThatLastsIsAmbiguousOnEveryThread() throws Exception {
    scope.register(1);
    scope.register(2);

    assertThat(outcome(spawn(() -> scope.get(Integer.class))))
        .asString()
        .contains("[AMBIGUOUS] 2 registrations");
  }
}

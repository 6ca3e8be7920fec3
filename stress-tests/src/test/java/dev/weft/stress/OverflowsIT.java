package dev.weft.stress;

import static dev.weft.stress.Threads.outcome;
import static dev.weft.stress.Threads.spawn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.InjectionException;
import dev.weft.Scope;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The stack can overflow at any call, between taking a singleton's cell and letting it go too. */
@Timeout(120)
class OverflowsIT {
  /**
   * Asks at every depth on the way back from an overflow, until the factory has had room to run.
   */
  private static final class Diver implements Runnable {
    private final Exception refusal = new Exception();
    final Scope scope = Scope.create();
    final AtomicBoolean ready = new AtomicBoolean();
    private boolean reachedFactory;

    Diver() {
      scope.register(
          String.class,
          s -> {
            reachedFactory = true;
            if (!ready.get()) {
              throw refusal;
            }
            return "made";
          });
      ask();
      reachedFactory = false;
    }

    @Override
    @SuppressWarnings("InfiniteRecursion")
    public void run() {
      try {
        run();
      } catch (StackOverflowError expected) {
        // This is as deep as it goes.
      }
      if (!reachedFactory) {
        ask();
      }
    }

    private void ask() {
      try {
        scope.get(String.class);
      } catch (InjectionException expected) {
        // The factory refuses until it is ready.
      }
    }
  }

  @Test
  void anOverflowNeverLeavesASingletonLocked() throws Exception {
    for (int trial = 0; trial < 200; trial++) {
      Diver diver = new Diver();
      Thread thread = new Thread(null, diver, "diver", 256 * 1024);
      thread.start();
      thread.join();
      diver.ready.set(true);

      assertThat(outcome(spawn(() -> diver.scope.get(String.class)))).isEqualTo("made");
    }
  }
}

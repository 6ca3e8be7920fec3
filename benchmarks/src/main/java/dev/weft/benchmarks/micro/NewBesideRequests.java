package dev.weft.benchmarks.micro;

import dev.weft.Scope;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.TearDown;

/** Every entrant runs beside the same second thread, which constructs the same woven class. */
@Title("new in the global scope, while another thread uses child scopes")
public final class NewBesideRequests {
  private NewBesideRequests() {}

  private static final class Traffic extends Thread {
    private static final long PAUSE_NANOS = 10_000;

    /** A sample is so short that the scheduler may pass the thread over. A few move no median. */
    private static final int MOST_IDLE_SAMPLES = 3;

    private final Scope app;
    private final AtomicLong served = new AtomicLong();
    private int idleSamples;

    Traffic(Scope app) {
      this.app = app;
      setDaemon(true);
      start();
    }

    @Override
    public void run() {
      while (true) {
        try (Scope request = app.child()) {
          Services.Taxes taxes = new Services.Taxes();
          request.register(taxes);
          List<Object> parts = request.call(WovenCheckout::new).parts();
          served.addAndGet(parts.contains(taxes) ? 1 : 0);
        }
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }

    void checkServed() {
      if (served.getAndSet(0) == 0 && ++idleSamples > MOST_IDLE_SAMPLES) {
        throw new IllegalStateException(
            "The other thread served no request in " + idleSamples + " samples");
      }
    }
  }

  @Title("By hand")
  public static class ByHand extends NewObject.ByHand {
    private final Traffic traffic = new Traffic(Containers.weft());

    @TearDown(Level.Iteration)
    public void checkTraffic() {
      traffic.checkServed();
    }
  }

  /** The least that any constructor does which fetches its own values. */
  @Title("By hand, from a thread local in the constructor")
  public static class FromThreadLocal extends ByHand {
    @Override
    Wired perform() {
      return new FetchingCheckout();
    }
  }

  @Title("Weft")
  public static class Weft extends NewObject.Weft {
    private final Traffic traffic = new Traffic(app);

    @TearDown(Level.Iteration)
    public void checkTraffic() {
      traffic.checkServed();
    }
  }

  @Title("Dagger")
  public static class Dagger extends NewObject.Dagger {
    private final Traffic traffic = new Traffic(Containers.weft());

    @TearDown(Level.Iteration)
    public void checkTraffic() {
      traffic.checkServed();
    }
  }
}

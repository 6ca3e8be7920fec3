package dev.weft.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.weft.Component;
import dev.weft.ErrorCode;
import dev.weft.IfPresent;
import dev.weft.InjectionException;
import dev.weft.Lifetime;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;
import org.openjdk.jcstress.infra.results.II_Result;

/** jcstress cases. Any outcome that is not listed fails the run. */
public final class Interleavings {
  private Interleavings() {}

  /** Its field is neither final nor volatile, so only safe publication makes it visible. */
  static final class Config {
    int value;

    Config(int value) {
      this.value = value;
    }
  }

  @Component
  static final class Reader {
    @Inject @IfPresent Config config = new Config(0);
  }

  private static int readIn(Scope scope) {
    try (Scope.Entered entered = scope.enter()) {
      return new Reader().config.value;
    }
  }

  @JCStressTest
  @State
  @Outcome(id = "42, 42, 1", expect = ACCEPTABLE, desc = "One instance, fully built for both")
  public static class SingletonIsPublishedSafely {
    private final Scope scope = Scope.create();
    private final AtomicInteger created = new AtomicInteger();

    public SingletonIsPublishedSafely() {
      scope.register(Config.class, s -> new Config(41 + created.incrementAndGet()));
    }

    @Actor
    public void get(III_Result result) {
      result.r1 = scope.get(Config.class).value;
    }

    @Actor
    public void construct(III_Result result) {
      result.r2 = readIn(scope);
    }

    @Arbiter
    public void count(III_Result result) {
      result.r3 = created.get();
    }
  }

  @JCStressTest
  @State
  @Outcome(
      id = {"0, 7, 7", "7, 7, 7"},
      expect = ACCEPTABLE,
      desc = "Only the racing read may be old")
  public static class NoStaleValueIsCachedInAChild {
    private final Scope parent = Scope.create();
    private final Scope child = parent.child();

    @Actor
    public void construct(III_Result result) {
      result.r1 = readIn(child);
    }

    @Actor
    public void register(III_Result result) {
      parent.register(new Config(7));
      result.r2 = readIn(child);
    }

    @Arbiter
    public void readAgain(III_Result result) {
      result.r3 = readIn(child);
    }
  }

  @JCStressTest
  @State
  @Outcome(
      id = {"7, 0", "0, 0"},
      expect = ACCEPTABLE,
      desc = "Only the racing read may be old")
  public static class NoRemovedValueStaysCached {
    private final Scope scope = Scope.create();
    private final Registration<Config> registration = scope.register(new Config(7));

    @Actor
    public void construct(II_Result result) {
      result.r1 = readIn(scope);
    }

    @Actor
    public void remove() {
      registration.remove();
    }

    @Arbiter
    public void readAgain(II_Result result) {
      result.r2 = readIn(scope);
    }
  }

  @JCStressTest
  @State
  @Outcome(
      id = {"0, 0", "1, 1"},
      expect = ACCEPTABLE,
      desc = "Closed as often as it was created")
  public static class WhatIsCreatedIsClosed {
    private final Scope scope = Scope.create();
    private final AtomicInteger created = new AtomicInteger();
    private final AtomicInteger closed = new AtomicInteger();

    public WhatIsCreatedIsClosed() {
      scope
          .register(Config.class, s -> new Config(created.incrementAndGet()))
          .onClose(config -> closed.incrementAndGet());
    }

    @Actor
    public void get() {
      try {
        scope.get(Config.class);
      } catch (InjectionException e) {
        if (e.code() != ErrorCode.CLOSED) {
          throw e;
        }
      }
    }

    @Actor
    public void close() {
      scope.close();
    }

    @Arbiter
    public void count(II_Result result) {
      result.r1 = created.get();
      result.r2 = closed.get();
    }
  }

  @Component
  static final class PairReader {
    @Inject Config config;
    @Inject Integer number;
  }

  @JCStressTest
  @State
  @Outcome(
      id = {"1, 1, 2", "2, 2, 2"},
      expect = ACCEPTABLE,
      desc = "All of the update or none")
  public static class ARequestSeesAnUpdateWhole {
    private final Scope app = Scope.create();

    public ARequestSeesAnUpdateWhole() {
      register(app, 1);
    }

    private static void register(Scope scope, int version) {
      scope.register(new Config(version)).replacing();
      scope.register(version).replacing();
    }

    @Actor
    public void request(III_Result result) {
      try (Scope request = app.child()) {
        request.register("user");
        PairReader reader = request.call(PairReader::new);
        result.r1 = reader.config.value;
        result.r2 = reader.number;
      }
    }

    @Actor
    public void update() {
      app.update(s -> register(s, 2));
    }

    @Arbiter
    public void readAgain(III_Result result) {
      result.r3 = readIn(app);
    }
  }

  @JCStressTest
  @State
  @Outcome(
      id = {"0, 0", "1, 1"},
      expect = ACCEPTABLE,
      desc = "The parent is closed after the request's value")
  public static class ClosingAParentClosesWhatARequestCreates {
    private final Scope app = Scope.create();
    private final AtomicInteger created = new AtomicInteger();
    private final AtomicInteger closedInTime = new AtomicInteger();
    private volatile boolean poolClosed;

    public ClosingAParentClosesWhatARequestCreates() {
      app.register("pool").onClose(pool -> poolClosed = true);
      app.register(Config.class, s -> new Config(created.incrementAndGet()))
          .lifetime(Lifetime.PER_SCOPE)
          .onClose(config -> closedInTime.addAndGet(poolClosed ? 0 : 1));
    }

    @Actor
    public void request() {
      try (Scope request = app.child()) {
        request.get(Config.class);
      } catch (InjectionException e) {
        if (e.code() != ErrorCode.CLOSED) {
          throw e;
        }
      }
    }

    @Actor
    public void close() {
      app.close();
    }

    @Arbiter
    public void count(II_Result result) {
      result.r1 = created.get();
      result.r2 = closedInTime.get();
    }
  }
}

package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void configure(Scope app) {
    app.register(Clock.systemUTC());
  }

  static void run(Scope app) {
    new JobBuilder().guarded().clock.millis();
    app.wire(new JobBuilder().rewired()).clock.millis();
    assert new JobBuilder().lenient().now() == 0;
  }
}

class JobBuilder {
  private Clock clock;

  JobBuilder clock(Clock clock) {
    this.clock = clock;
    return this;
  }

  Guarded guarded() {
    return new Guarded(clock);
  }

  Rewired rewired() {
    return new Rewired(clock);
  }

  Lenient lenient() {
    return new Lenient(clock);
  }
}

@Component
class Guarded {
  @Inject Clock clock;

  Guarded(Clock other) {
    if (other != null) {
      clock = other;
    }
  }
}

@Component
class Rewired {
  @Inject Clock clock;

  Rewired(Clock clock) {
    this.clock = clock;
  }
}

@Component
class Lenient {
  @Inject Clock clock;

  Lenient(Clock clock) {
    this.clock = clock;
  }

  long now() {
    return clock == null ? 0 : clock.millis();
  }
}

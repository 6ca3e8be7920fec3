package shop;

import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void configure(Scope app) {
    app.register(Clock.systemUTC());
  }

  static void run(Scope app) {
    app.wireStatics(Wired.class);
    // + app.wireStatics(Times.class);
    ByHand.clock = Wired.clock;
    ByHand.clock.millis();
    Tolerant.now();
    Times.now();
  }
}

class Times {
  @Inject static Clock clock;

  static long now() {
    return clock.millis();
  }
}

class Wired {
  @Inject static Clock clock;
}

class ByHand {
  @Inject static Clock clock;
}

class Tolerant {
  @Inject static Clock clock;

  static long now() {
    return clock == null ? 0 : clock.millis();
  }
}

package shop;

import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.List;

class App {
  static void configure(Scope app) {
    app.register(Clock.systemUTC());
  }

  static void run(Scope app) {
    List.of(Times.class).forEach(app::wireStatics);
    Times.clock.millis();
  }
}

class Times {
  @Inject static Clock clock;
}

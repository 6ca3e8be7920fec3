package shop;

import dev.weft.*;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void configure(Scope app) {
    app.register(Clock.systemUTC());
    app.scan("shop");
  }

  static void run(Scope app) {
    app.start();
  }
}

@Component
class Prices {
  @Inject // -
  Prices() {}

  @Inject
  Prices(Clock clock) {}
}

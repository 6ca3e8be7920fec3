package shop;

import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void configure(Scope app) {
    app.register(Clock.systemUTC());
    app.register(Receipt.class);
  }

  static void run(Scope app) {
    // + app.wireStatics(Receipt.class);
    Receipt.clock.millis();
  }
}

class Receipt {
  @Inject static Clock clock;
}

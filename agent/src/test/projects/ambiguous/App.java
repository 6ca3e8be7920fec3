package shop;

import dev.weft.Scope;
import java.time.Clock;

class App {
  static void configure(Scope app) {
    app.register(Clock.systemUTC());
    app.register(Clock.systemDefaultZone()); // -
    // + app.register(Clock.systemDefaultZone()).priority(-1);
  }

  static void run(Scope app) {
    app.find(Clock.class);
  }
}

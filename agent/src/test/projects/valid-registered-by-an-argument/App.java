package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void configure(Scope app) {
    app.register(new Banner(withClock(app)));
  }

  static String withClock(Scope app) {
    app.register(Clock.systemUTC());
    return "shop";
  }

  static void run(Scope app) {
    app.get(Banner.class).clock.millis();
  }
}

@Component
class Banner {
  @Inject Clock clock;

  Banner(String text) {}
}

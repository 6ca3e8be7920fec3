package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void configure(Scope app) {
    app.register(Clock.systemUTC());
    app.register(new Banner()); // -
    // + app.register(Banner.class, s -> new Banner());
  }
}

@Component
class Banner {
  @Inject Clock clock;
  final String text = clock.getZone().getId();
}

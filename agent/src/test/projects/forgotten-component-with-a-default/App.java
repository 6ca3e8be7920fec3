package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    assert new Receipt().clock == app.get(Clock.class);
  }
}

// + @Component
class Receipt {
  @Inject Clock clock = Clock.tickSeconds(Clock.systemUTC().getZone());
}

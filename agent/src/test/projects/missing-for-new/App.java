package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void configure(Scope app) {
    // + app.register(Clock.systemUTC());
    // +2 app.expect(Clock.class);
  }

  static void run(Scope app) {
    try (Scope request = app.child()) {
      // +2 request.register(Clock.systemUTC());
      request.run(() -> new Receipt().print());
      request.call(Receipt::new).print();
    }
  }
}

@Component
class Receipt {
  @Inject Clock clock;

  void print() {
    clock.millis();
  }
}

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
    new Receipt().print();
  }
}

@Component
class Receipt {
  // + @Inject
  private Clock clock;

  void print() {
    clock.millis();
  }
}

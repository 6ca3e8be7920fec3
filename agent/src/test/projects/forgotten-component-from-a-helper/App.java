package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    receipt().print();
  }

  static Receipt receipt() {
    return new Receipt();
  }
}

// + @Component
class Receipt {
  @Inject Clock clock;

  void print() {
    clock.millis();
  }
}

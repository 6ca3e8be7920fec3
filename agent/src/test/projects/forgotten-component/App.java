package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    new Receipt().print(); // -2
    // +2 app.register(Receipt.class);
    // +2 app.get(Receipt.class).print();
  }
}

// + @Component
class Receipt {
  @Inject Clock clock;

  void print() {
    clock.millis();
  }
}

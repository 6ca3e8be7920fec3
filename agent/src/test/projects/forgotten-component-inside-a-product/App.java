package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    app.register(Till.class, s -> new Till(new Receipt()));
    app.get(Till.class).receipt().print();
  }
}

record Till(Receipt receipt) {}

// + @Component
class Receipt {
  @Inject Clock clock;

  void print() {
    clock.millis();
  }
}

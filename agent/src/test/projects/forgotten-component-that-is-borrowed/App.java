package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    app.register(new Receipt()).borrowed();
    app.register(Receipt.class, s -> new Receipt()).named("made").borrowed();
    app.get(Receipt.class).print();
  }
}

// + @Component
class Receipt {
  @Inject Clock clock;

  void print() {
    clock.millis();
  }
}

package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    new Refund().print();
    new Receipt() { // -
      @Inject Clock other; // -
    }.print(); // -
    // + @Component
    // + class Copy extends Receipt {
    // +   @Inject Clock other;
    // + }
    // + new Copy().print();
  }
}

@Component
class Receipt {
  @Inject Clock clock;

  void print() {
    clock.millis();
  }
}

// + @Component
class Refund extends Receipt {
  @Inject Clock deadline;
}

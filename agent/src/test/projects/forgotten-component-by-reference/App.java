package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.function.Supplier;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    Supplier<Receipt> receipts = Receipt::new;
    receipts.get().print();
  }
}

// + @Component
class Receipt {
  @Inject Clock clock;

  void print() {
    clock.millis();
  }
}

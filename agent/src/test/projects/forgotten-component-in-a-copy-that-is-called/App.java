package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    app.wire(new Invoice()).clock.millis();
    Receipt.copy$default(app.wire(new Receipt())).clock.millis();
  }
}

// Both have the methods that Kotlin gives a data class.
class Invoice {
  @Inject Clock clock;

  Invoice copy() {
    return new Invoice();
  }

  static Invoice copy$default(Invoice original) {
    return original.copy();
  }
}

// + @Component
class Receipt {
  @Inject Clock clock;

  Receipt copy() {
    return new Receipt();
  }

  static Receipt copy$default(Receipt original) {
    return original.copy();
  }
}

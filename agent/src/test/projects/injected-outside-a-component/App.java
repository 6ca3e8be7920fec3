package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    app.register(Receipt.class);
    app.get(Receipt.class);
  }
}

// + @Component
class Receipt {
  @Inject Clock clock = Scope.injected();
}

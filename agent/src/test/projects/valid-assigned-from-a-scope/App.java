package shop;

import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    new Receipt().clock.millis();
    new Invoice().clock.millis();
  }

  static <T> T locate(Class<T> type) {
    return Scope.current().get(type);
  }
}

class Receipt {
  @Inject Clock clock = Scope.current().get(Clock.class);
}

class Invoice {
  @Inject Clock clock = App.locate(Clock.class);
}

package shop;

import dev.weft.Component;
import dev.weft.Key;
import dev.weft.Provides;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.List;
import java.util.function.Supplier;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    app.install(new App());
    app.register(Supplier.class, s -> Receipt::new);
    app.register(new Receipt[] {new Receipt()});
    app.register(Runnable.class, s -> s.patch(Runnable.class, new Receipt(), "print"));
    app.get(new Key<List<Receipt>>() {}).forEach(Receipt::print);
  }

  @Provides
  List<Receipt> receipts() {
    return List.of(new Receipt());
  }
}

// + @Component
class Receipt {
  @Inject Clock clock;

  void print() {
    clock.millis();
  }
}

package shop;

import dev.weft.Component;
import dev.weft.Factory;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.time.Clock;

class App {
  static void run(Scope app) throws Exception {
    app.register(Clock.systemUTC());
    Provider<Order> orders = Order::new;
    orders.get().clock.millis();
    Factory<Order> factory = s -> new Order();
    factory.create(app).clock.millis();

    Provider<Receipt> wired = Receipt::new;
    app.wire(wired.get()).clock.millis();
    Factory<Receipt> registered = s -> new Receipt();
    app.register(Receipt.class, registered);
    app.get(Receipt.class).clock.millis();
  }
}

// + @Component
class Order {
  @Inject Clock clock;
}

class Receipt {
  @Inject Clock clock;
}

package dev.weft.examples;

import dev.weft.Scope;
import dev.weft.examples.http.Server;
import dev.weft.examples.orders.Customer;
import dev.weft.examples.pricing.FreeShipping;
import dev.weft.examples.pricing.Shipping;
import dev.weft.examples.storage.StorageModule;
import dev.weft.examples.storage.Transaction;
import dev.weft.examples.storage.Transactional;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Clock;

/** The wiring of the whole service. */
final class OrderService {
  private OrderService() {}

  /** Starts the service in a scope that holds its settings. Closing the scope stops it. */
  static URI start(Scope app) {
    configure(app);
    app.start();
    return app.get(Server.class).address();
  }

  /** Only registers, so that the build can call it too. */
  static void configure(Scope app) {
    app.register(Clock.class, s -> Clock.systemUTC());
    app.install(new StorageModule());
    app.scan("dev.weft.examples");
    app.expect(Customer.class);
    app.intercept(
        Transactional.class,
        (transactional, call) -> call.scope().get(Transaction.class).around(call));

    // A campaign. The scanned FlatRate stays registered, but the lower number wins.
    app.register(Shipping.class, OrderService::freeShipping).priority(-1);
  }

  private static Shipping freeShipping(Scope scope) {
    BigDecimal threshold = scope.get(BigDecimal.class, "shipping.free-from");
    return new FreeShipping(threshold);
  }
}

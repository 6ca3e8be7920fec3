package shop;

import dev.weft.Factory;
import dev.weft.Scope;

class App {
  static void configure(Scope app) {
    app.register(Orders.class, s -> orders("shop", s));
    lazily(app, Invoices.class, s -> new Invoices(s.get(Stock.class)));
    app.register(Stock.class, s -> new Stock(app.get(Orders.class))); // -
    // + app.register(Stock.class, s -> new Stock(null));
  }

  static Orders orders(String name, Scope scope) {
    return new Orders(scope.get(Invoices.class));
  }

  static <T> void lazily(Scope app, Class<T> type, Factory<T> factory) {
    app.register(type, factory);
  }

  static void run(Scope app) {
    app.get(Orders.class);
  }
}

record Orders(Invoices invoices) {}

record Invoices(Stock stock) {}

record Stock(Orders orders) {}

package shop;

import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;

class App {
  static void configure(Scope app) {
    app.register(Orders.class, s -> new Orders(s.get(Invoices.class)));
    app.register(Invoices.class);
  }

  static void run(Scope app) {
    app.get(Orders.class);
  }
}

record Orders(Invoices invoices) {}

class Invoices {
  @Inject Orders orders; // -
  // + @Inject Provider<Orders> orders;
}

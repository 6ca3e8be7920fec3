package shop;

import dev.weft.Scope;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import jakarta.inject.Provider;

class App {
  static void configure(Scope app) {
    app.register(Orders.class);
    app.register(Billing.class);
  }

  static void run(Scope app) {
    app.get(Orders.class);
  }
}

class Orders {
  @Inject Provider<Billing> billing;

  @PostConstruct // -
  void connect() {
    billing.get();
  }
}

class Billing {
  @Inject Orders orders;
}

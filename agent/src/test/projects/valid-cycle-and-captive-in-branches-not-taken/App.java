package shop;

import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    app.expect(Locale.class);
    app.register(Orders.class);
    app.register(Billing.class, s -> new Billing(isLinked() ? s.get(Orders.class) : null));
    app.register(String.class, s -> isLinked() ? country(s) : "GB");
  }

  static boolean isLinked() {
    return Boolean.getBoolean("shop.linked");
  }

  static String country(Scope scope) {
    return scope.get(Locale.class).getCountry();
  }

  static void run(Scope app) {
    app.get(Orders.class);
    app.get(String.class);
  }
}

class Orders {
  @Inject Billing billing;
}

record Billing(Orders orders) {}

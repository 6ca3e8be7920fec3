package shop;

import dev.weft.Scope;

class App {
  static void configure(Scope app) {
    // + java.util.List.of((byte) 1, (short) 2).forEach(app::register);
    if (Boolean.getBoolean("shop.export")) {
      app.register(String.class, s -> "exported " + discount(s));
    }
  }

  static void run(Scope app) throws ReflectiveOperationException {
    App.class.getDeclaredMethod("retry", Scope.class, int.class).invoke(null, app, 1);
    Order.class.getDeclaredConstructor(int.class).newInstance(1).total();
  }

  static void retry(Scope app, int times) {
    discount(app);
    if (times > 0) {
      retry(app, times - 1);
    }
  }

  static int discount(Scope app) {
    return app.get(Byte.class);
  }
}

record Order(int count) {
  Order withCount(int other) {
    return new Order(other);
  }

  int total() {
    return count * Scope.current().get(Short.class);
  }
}

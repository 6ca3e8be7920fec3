package shop;

import dev.weft.Scope;

class App {
  static void configure(Scope app) {
    app.register(Runnable.class); // -
    // + app.register(Runnable.class, s -> () -> {});
  }

  static void run(Scope app) {
    app.get(Runnable.class);
  }
}

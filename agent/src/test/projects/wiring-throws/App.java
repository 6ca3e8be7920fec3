package shop;

import dev.weft.Scope;

class App {
  static void configure(Scope app) {
    app.register(Integer.parseInt(System.getProperty("shop.port"))); // -
    // + app.register(Integer.getInteger("shop.port", 80));
  }
}

package shop;

import dev.weft.Scope;

class App {
  static void configure(Scope app) {
    app.registerSettings(App.class.getResource("shop.properties")); // -
  }

  static void run(Scope app) {}
}

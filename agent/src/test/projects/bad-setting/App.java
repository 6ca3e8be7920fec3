package shop;

import dev.weft.Scope;
import java.util.Map;

class App {
  static void configure(Scope app) {
    app.registerSettings(Map.of("port", "eighty")); // -
    // + app.registerSettings(Map.of("port", "80"));
  }

  static void run(Scope app) {
    app.get(Integer.class, "port");
  }
}

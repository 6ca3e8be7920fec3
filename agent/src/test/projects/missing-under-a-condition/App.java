package shop;

import dev.weft.Scope;
import java.util.Locale;
import java.util.Map;

class App {
  static void configure(Scope app) {
    app.registerSettings(Map.of("port", 80));
    app.register(Locale.UK).named("shop");
    if (Boolean.getBoolean("shop.trace")) { // -
      app.register(Tracer.class);
    } // -
    if (app != null) {
      app.register(String.class, s -> s.get(Tracer.class).toString()).named("trace");
    }
    // + app.registerSettings(Map.of("prot", 80));
    // + app.register(Locale.UK).named("Shop");
  }

  static void run(Scope app) {
    if (app != null) {
      app.get(Integer.class, "prot");
      app.get(Locale.class, "Shop");
    }
  }
}

class Tracer {}

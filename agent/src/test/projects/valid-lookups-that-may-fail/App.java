package shop;

import dev.weft.InjectionException;
import dev.weft.Scope;
import java.time.Clock;
import java.util.Locale;

class App {
  static void configure(Scope app) {
  }

  static void run(Scope app) {
    if (app.find(Clock.class).isPresent()) {
      app.get(Clock.class);
    }
    try {
      app.get(Locale.class);
    } catch (InjectionException absent) {
      app.all(Locale.class);
    }
    own();
  }

  static String setting(Scope app, String key) {
    return app.get(String.class, key);
  }

  static void own() {
    try (Scope other = Scope.create()) {
      fill(other);
      other.get(Clock.class);
    }
  }

  static void fill(Scope other) {
    other.register(Clock.systemUTC());
  }
}

package shop;

import dev.weft.Scope;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    app.register(Locale.UK).qualifiedBy(Deprecated.class); // -
  }

  static void run(Scope app) {
    try (Scope request = app.child()) {
      request.register(Locale.UK).qualifiedBy(Deprecated.class); // -
    }
  }
}

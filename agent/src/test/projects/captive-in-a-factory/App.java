package shop;

import dev.weft.Lifetime;
import dev.weft.Scope;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    app.expect(Locale.class);
    app.register(String.class, s -> s.get(Locale.class).getCountry()); // -
    // + app.register(String.class, s -> s.get(Locale.class).getCountry()).lifetime(Lifetime.PER_SCOPE);
  }

  static void run(Scope app) {
    try (Scope request = app.child()) {
      request.register(Locale.UK);
      request.get(String.class);
    }
  }
}

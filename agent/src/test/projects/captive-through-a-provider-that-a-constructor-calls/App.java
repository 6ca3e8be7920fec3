package shop;

import dev.weft.Lifetime;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    app.expect(Locale.class);
    app.register(Greeter.class); // -
    // + app.register(Greeter.class).lifetime(Lifetime.PER_SCOPE);
  }

  static void run(Scope app) {
    try (Scope request = app.child()) {
      request.register(Locale.UK);
      request.get(Greeter.class);
    }
  }
}

class Greeter {
  final String country;

  @Inject
  Greeter(Scope unused, Provider<Locale> locale) {
    country = locale.get().getCountry();
  }
}

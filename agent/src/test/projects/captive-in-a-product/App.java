package shop;

import dev.weft.Lifetime;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    app.expect(Locale.class);
    app.register(Store.class, s -> new FileStore()); // -
    // + app.register(Store.class, s -> new FileStore()).lifetime(Lifetime.PER_SCOPE);
  }

  static void run(Scope app) {
    try (Scope request = app.child()) {
      request.register(Locale.UK);
      request.get(Store.class);
    }
  }
}

interface Store {}

class FileStore implements Store {
  @Inject Locale locale;
}

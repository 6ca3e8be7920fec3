package shop;

import dev.weft.Lifetime;
import dev.weft.Scope;
import jakarta.inject.Inject;

class App {
  static void configure(Scope app) {
    app.expect(User.class);
    app.register(Greeter.class); // -
    // + app.register(Greeter.class).lifetime(Lifetime.PER_SCOPE);
  }

  static void run(Scope app) {
    try (Scope request = app.child()) {
      request.register(new User());
      request.get(Greeter.class);
    }
  }
}

class User {}

class Greeter {
  @Inject User user;
}

package shop;

import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void configure(Scope app) {
    app.register(Store.class, s -> open());
    // + app.register(Clock.systemUTC());
  }

  static Store open() {
    return new FileStore();
  }

  static void run(Scope app) {
    app.get(Store.class);
    inject(new Screen());
    try (Scope request = app.child()) {
      request.register(Cart.class);
      request.register(new Session());
    }
  }

  static void inject(Object target) {
    Scope.current().wire(target);
  }
}

interface Store {}

class FileStore implements Store {
  @Inject Clock clock;
}

class Screen {
  @Inject Clock clock;
}

class MadeByAFramework {
  @Inject Clock clock;

  public void init() {
    Scope.current().wire(this);
  }
}

class Cart {
  @Inject
  Cart(Clock clock) {}
}

class Session {
  @Inject Clock clock;
}

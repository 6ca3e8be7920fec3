package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;

class App {
  static final ThreadLocal<String> SIGNED_IN = new ThreadLocal<>();

  static void configure(Scope app) {
    app.register(User.class, scope -> new User(SIGNED_IN.get())).shortLived();
    app.register(Audit.class);
  }

  static Greeting greet() {
    return new Greeting();
  }
}

record User(String name) {}

class Audit {
  @Inject User user; // -
  // + @Inject Provider<User> user;
}

@Component
class Greeting {
  @Inject User user;
}

class Defaults {
  static final Greeting GREETING = new Greeting(); // -
}

package shop;

import static dev.weft.Lifetime.PROTOTYPE;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;

class App {
  static final ThreadLocal<String> SIGNED_IN = new ThreadLocal<>();

  static void configure(Scope app) {
    app.register(User.class, scope -> new User(SIGNED_IN.get())).shortLived();
    app.register(Audit.class);
    app.register(Badge.class, scope -> new Badge(scope.get(User.class))).lifetime(PROTOTYPE);
  }

  static Greeting greet() {
    return new Greeting();
  }
}

record User(String name) {}

record Badge(User user) {}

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

@Component
enum Door {
  FRONT;

  @Inject Badge badge; // -
  // + @Inject Provider<Badge> badge;
}

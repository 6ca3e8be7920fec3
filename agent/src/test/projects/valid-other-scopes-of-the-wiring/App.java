package shop;

import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static Scope admin;

  static void configure(Scope app) {
    Timing.install();
    admin = app.child("admin");
    admin.register(Console.class);
  }

  static void run(Scope app) {
    app.get(Clock.class);
    admin.get(Console.class);
  }
}

class Timing {
  static void install() {
    Scope.global().register(Clock.systemUTC());
  }
}

class Console {
  @Inject Clock clock;
}

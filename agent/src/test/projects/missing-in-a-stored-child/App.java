package shop;

import dev.weft.Scope;
import java.time.Clock;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    // + app.register(Clock.systemUTC());
  }

  static void run(Scope app) {
    try (Session session = new Session()) {
      session.clock();
    }
  }
}

class Session implements AutoCloseable {
  private final Scope scope = Scope.current().child();

  Session() {
    scope.register(Locale.UK);
  }

  Clock clock() {
    return scope.get(Clock.class);
  }

  @Override
  public void close() {
    scope.close();
  }
}

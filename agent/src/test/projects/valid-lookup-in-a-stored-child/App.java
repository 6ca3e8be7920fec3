package shop;

import dev.weft.Scope;
import java.util.Locale;

class App {
  static void configure(Scope app) {}

  static void run(Scope app) {
    try (Session session = new Session()) {
      session.locale();
    }
  }
}

class Session implements AutoCloseable {
  private final Scope scope = Scope.current().child();

  Session() {
    scope.register(Locale.UK);
  }

  Locale locale() {
    return scope.get(Locale.class);
  }

  @Override
  public void close() {
    scope.close();
  }
}

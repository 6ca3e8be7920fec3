package shop;

import dev.weft.Scope;
import java.time.Clock;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    // + app.register(new Orders() {});
    // + app.register(Clock.systemUTC());
    // + app.register(Locale.UK);
  }

  static void run(Scope app) {
    handle(app, new User("ada"), new Session());
  }

  static void handle(Scope app, User user, Session session) {
    try (Scope request = app.child()) {
      request.register(user);
      open(request, session);
      request.get(Orders.class);
      request.get(Clock.class);
      request.run(() -> request.get(Locale.class));
    }
  }

  static void open(Scope request, Session session) {
    request.register(session);
  }
}

record User(String name) {}

class Session {}

interface Orders {}

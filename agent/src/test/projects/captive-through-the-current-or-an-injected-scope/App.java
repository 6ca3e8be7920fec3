package shop;

import dev.weft.Component;
import dev.weft.Lifetime;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    app.expect(Locale.class);
    app.register(Audit.class); // -
    // + app.register(Audit.class).lifetime(Lifetime.PER_SCOPE);
    app.expect(Clock.class);
    app.register(Desk.class, s -> new Desk(Scope.current().get(Clock.class))); // -
    // + app.register(Desk.class, s -> new Desk(Scope.current().get(Clock.class)))
    // +     .lifetime(Lifetime.PER_SCOPE);
  }

  static void run(Scope app) {
    try (Scope request = app.child()) {
      request.register(Locale.UK);
      request.register(Clock.systemUTC());
      request.get(Audit.class);
      request.get(Desk.class);
    }
  }
}

@Component
class Audit {
  @Inject Scope scope;
  final Locale locale = scope.get(Locale.class);
}

record Desk(Clock clock) {}

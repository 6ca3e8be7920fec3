package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.Locale;
import java.util.function.Supplier;

class App {
  static void configure(Scope app) {
    app.expect(Locale.class);
    app.register(Visitor.class, s -> () -> Scope.current().get(Locale.class));
    app.register(Desk.class);
    app.register(Clerk.class);
  }

  static void run(Scope app) {
    try (Scope request = app.child()) {
      request.register(Locale.UK);
      request.run(() -> app.get(Visitor.class).locale());
      app.get(Desk.class).clerk.get();
    }
  }
}

interface Visitor {
  Locale locale();
}

@Component
class Desk {
  @Inject Scope scope;
  final Supplier<Clerk> clerk = () -> scope.get(Clerk.class);

  Desk() {
    try (Scope trial = scope.child();
        Scope.Entered entered = trial.enter()) {
      trial.register(Locale.FRANCE);
      greet();
    }
  }

  private void greet() {
    Scope.current().get(Locale.class);
  }
}

@Component
class Clerk {
  @Inject Desk desk;
}

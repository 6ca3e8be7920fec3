package shop;

import dev.weft.Component;
import dev.weft.Lifetime;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    app.expect(Locale.class);
    app.register(Desk.class); // -
    // + app.register(Desk.class).lifetime(Lifetime.PER_SCOPE);
  }

  static void run(Scope app) {
    try (Scope request = app.child()) {
      request.register(Locale.UK);
      request.get(Desk.class);
    }
  }

  static void warmUp() {
    try (Scope request = Scope.current().child();
        Scope.Entered entered = request.enter()) {
      request.register(Locale.FRANCE);
      new Page();
    }
  }
}

class Desk {
  Desk() {
    App.warmUp();
    new Page();
  }
}

@Component
class Page {
  @Inject Locale locale;
}

package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    app.expect(Locale.class);
  }

  static void run(Scope app) {
    for (Locale locale : List.of(Locale.UK, Locale.FRANCE)) {
      try (Scope request = app.child()) {
        request.register(locale);
        assert request.call(() -> Desk.WELCOME.locale) == locale; // -
        // + assert request.call(() -> new Desk().greet().locale) == locale;
      }
    }
  }
}

final class Desk {
  static final Greeting WELCOME = new Desk().greet(); // -

  Greeting greet() {
    return new Greeting();
  }
}

@Component
class Greeting {
  @Inject Locale locale;
}

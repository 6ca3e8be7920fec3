package shop;

import dev.weft.Key;
import dev.weft.Scope;
import java.time.Clock;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    // + app.register(Clock.systemUTC());
  }

  static void run(Scope app) {
    Key<Clock> key = Key.of(Clock.class);
    app.run(() -> app.get(key));

    Key<Locale> optional = Key.of(Locale.class);
    if (app.find(optional).isPresent()) {
      app.run(() -> app.get(optional));
    }
  }
}

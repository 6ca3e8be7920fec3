package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.time.Clock;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    // + app.register(Clock.systemUTC());
    app.register(new Banner());
    app.register(Clock.systemUTC()); // -
    app.register(Locale.UK);
  }

  static void run(Scope app) {
    app.get(Banner.class).locale.get();
  }
}

@Component
class Banner {
  @Inject Clock clock;
  @Inject Provider<Locale> locale;
}

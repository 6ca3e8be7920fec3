package shop;

import dev.weft.*;
import java.time.Clock;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    app.register(Clock.class, s -> Clock.systemUTC());
    app.expect(Locale.class); // each request registers its own
  }

  @SuppressFindings(ErrorCode.MISSING) // a plugin registers it
  static Exporter exporter(Scope app) {
    return app.get(Exporter.class);
  }
}

interface Exporter {}

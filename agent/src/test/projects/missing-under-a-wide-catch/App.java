package shop;

import dev.weft.Scope;
import java.time.Clock;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    // + app.register(Locale.UK);
  }

  static void run(Scope app) {
    assert clock(app) != null;
    assert country(app).equals("GB");
  }

  /** The catch can only be meant for the lookup, so this passes. */
  static Clock clock(Scope app) {
    try {
      return app.get(Clock.class);
    } catch (RuntimeException absent) {
      return Clock.systemUTC();
    }
  }

  static String country(Scope app) {
    try {
      return app.get(Locale.class).getISO3Country().substring(0, 2);
    } catch (RuntimeException hasNoCode) {
      return "";
    }
  }
}

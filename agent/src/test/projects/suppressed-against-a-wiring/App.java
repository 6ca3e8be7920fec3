package shop;

import dev.weft.Component;
import dev.weft.ErrorCode;
import dev.weft.Scope;
import dev.weft.SuppressFindings;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    app.register(Plugins.class);
  }

  @SuppressFindings(ErrorCode.MISSING)
  void suppressed(Scope app) {
    app.get(Locale.class);
    new Receipt();
  }

  void reported(Scope app) {
    app.get(Locale.class);
    new Receipt();
  }
}

class Plugins {
  @SuppressFindings(ErrorCode.MISSING)
  @Inject Runnable plugin;
}

@Component
class Receipt {
  @Inject Clock clock;

  void print() {
    clock.millis();
  }
}

package shop;

import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.Locale;
import java.util.Map;

class App {
  static void configure(Scope app) {}

  static void run(Scope app) {
    try (Scope own = Scope.create()) {
      own.register(Locale.UK);
      own.registerSettings(Map.of("port", 80));
      own.get(Locale.class);
      own.get(Integer.class, "port");
      own.wire(new Report());
    }
  }
}

class Report {
  @Inject Locale locale;
}

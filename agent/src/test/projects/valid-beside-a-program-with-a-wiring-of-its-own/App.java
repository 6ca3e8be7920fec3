package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.Locale;

class App {
  public static void main(String[] arguments) {
    configure(Scope.global());
  }

  static void configure(Scope app) {}
}

class Migration {
  public static void main(String[] arguments) {
    configure(Scope.global());
    migrate();
  }

  static void configure(Scope app) {
    app.register(Locale.UK);
  }

  static void migrate() {
    new Report();
  }
}

@Component
class Report {
  @Inject Locale locale;
}

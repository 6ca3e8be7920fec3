package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.Locale;

class App {
  static {
    configure(Scope.global());
  }

  public static void main(String[] arguments) {
    Scope.global().register(arguments);
    new Report();
  }

  static void configure(Scope app) {
    // + app.register(Locale.UK);
  }
}

@Component
class Report {
  @Inject Locale locale;
}

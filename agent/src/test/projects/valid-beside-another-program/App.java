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
    Scope.global().register(Locale.UK);
    new Report();
  }
}

@Component
class Report {
  @Inject Locale locale;
}

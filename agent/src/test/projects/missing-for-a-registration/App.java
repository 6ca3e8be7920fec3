package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    app.register(Locale.UK).named("Shop");
    // + app.register(Locale.UK).named("shop");
    app.scan("shop");
  }

  static void run(Scope app) {
    app.start();
  }
}

@Component
class Prices {
  @Inject @Named("shop") Locale locale;
}

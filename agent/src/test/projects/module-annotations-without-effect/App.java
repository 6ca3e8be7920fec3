package shop;

import dev.weft.Provides;
import dev.weft.Scope;
import dev.weft.When;
import java.time.Clock;
import java.util.Locale;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    app.install(new English());
    app.get(Locale.class);
    app.get(String.class);
  }
}

@When(setting = "tax") // -
interface Tax {}

// + @When(setting = "tax")
class Vat implements Tax {}

abstract class Language {
  @Provides // -
  abstract Locale locale();
}

class English extends Language {
  // + @Provides
  Locale locale() {
    return Locale.UK;
  }

  // + @Provides
  @When(setting = "quiet", orAbsent = true)
  String greeting() {
    return "Hello";
  }
}

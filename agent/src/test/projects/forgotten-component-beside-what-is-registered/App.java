package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    Dated dated = new Receipt();
    app.register(dated.locale());
    Map<String, Receipt> byId = new HashMap<>();
    byId.put("first", new Receipt());
    app.register(byId.keySet().iterator().next()).named("id");
    byId.get("first").print();
  }
}

interface Dated {
  Locale locale();
}

// + @Component
class Receipt implements Dated {
  @Inject Clock clock;

  public Locale locale() {
    return Locale.UK;
  }

  void print() {
    clock.millis();
  }
}

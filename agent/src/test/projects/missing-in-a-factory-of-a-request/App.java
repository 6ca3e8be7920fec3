package shop;

import dev.weft.Component;
import dev.weft.Factory;
import dev.weft.Provides;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    // + app.register(Clock.systemUTC());
    // + app.register(Locale.UK);
    app.expect(Receipt.class);
    app.expect(String.class);
  }

  static void run(Scope app) {
    try (Scope request = app.child()) {
      prepare(request);
      request.get(Receipt.class);
      request.get(String.class);
    }
  }

  static void prepare(Scope request) {
    request.install(new Printing());
    request.register(String.class, new Country());
  }
}

class Printing {
  @Provides
  Receipt receipt() {
    return new Receipt();
  }
}

class Country implements Factory<String> {
  public String create(Scope scope) {
    return scope.get(Locale.class).getCountry();
  }
}

@Component
class Receipt {
  @Inject Clock clock;
}

package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.List;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    app.scan("shop");
    app.register(Clock.systemUTC()).as(Clock.class);
    app.expect(Locale.class);
  }

  static void run(Scope app) {
    try (Scope request = app.child()) {
      request.register(Locale.UK);
      request.call(() -> new Receipt(1).print());
    }
  }
}

interface Pricing {
  long now();
}

@Component
class Tariff implements Pricing {
  // + @Inject
  Clock clock;

  @Override
  public long now() {
    return clock.millis();
  }
}

abstract class Document {
  // + @Inject
  protected Pricing pricing;
}

@Component
class Receipt extends Document {
  // + @Inject
  public Locale locale;

  Receipt(int number) {}

  Locale getLocale() {
    return locale;
  }

  String print() {
    return getLocale().getCountry() + pricing.now();
  }
}

package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    app.register(Clock.systemUTC());
    app.register(Locale.UK);
  }

  static void run(Scope app) {
    new OrderBuilder().locale(Locale.ITALY).build().clock.millis();
  }
}

@Component
class Order {
  @Inject Clock clock;
  @Inject Locale locale;

  Order(Locale locale) {
    this.locale = locale;
  }

  Order(Clock clock, Locale locale) {
    this.clock = clock;
    this.locale = locale;
  }
}

class OrderBuilder {
  private Clock clock;
  private Locale locale;

  OrderBuilder clock(Clock clock) {
    this.clock = clock;
    return this;
  }

  OrderBuilder locale(Locale locale) {
    this.locale = locale;
    return this;
  }

  Order build() {
    return new Order(clock, locale); // -
    // + return new Order(locale);
  }
}

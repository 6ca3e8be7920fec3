package shop;

import dev.weft.Component;
import dev.weft.Lifetime;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.Locale;
import java.util.function.Supplier;

class App {
  static void configure(Scope app) {
    app.register(Clock.systemUTC());
    app.expect(Locale.class);
    app.register(Greeting.class, s -> new Greeting()).lifetime(Lifetime.PER_SCOPE);
    app.register(Runnable.class, s -> () -> Scope.current().get(Locale.class));
    app.register(Character.class, s -> 'a'); app.register(Long.class, s -> (long) s.get(Character.class));
    app.register(new Receipt());
    app.closeOnShutdown();
  }

  static void run(Scope app) {
    try (Scope request = app.child()) {
      request.register(Locale.UK);
      request.register(new Coupon());
      request.get(Coupon.class);
      request.get(Greeting.class);
      request.run(() -> new Greeting());
      request.run(app.get(Runnable.class));
    }
    Defaults.RECEIPT.print();
  }
}

@Component
class Receipt {
  @Inject Clock clock;

  void print() {
    clock.millis();
  }
}

class Coupon {}

@Component
class Greeting {
  @Inject Locale locale;
}

class Defaults {
  static final Receipt RECEIPT = new Receipt();
  static final Supplier<Greeting> GREETINGS = Greeting::new;
}

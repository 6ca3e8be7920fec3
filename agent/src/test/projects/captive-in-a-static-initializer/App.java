package shop;

import dev.weft.Component;
import dev.weft.Lifetime;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.List;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    app.expect(Locale.class);
    app.register(Cart.class).lifetime(Lifetime.PER_SCOPE);
  }

  static void run(Scope app) {
    for (Locale locale : List.of(Locale.UK, Locale.FRANCE)) {
      try (Scope request = app.child()) {
        request.register(locale);
        assert request.call(() -> Defaults.GREETING.locale) == locale; // -
        // + assert request.call(() -> Format.SHORT.cart.get()) == request.get(Cart.class);
      }
    }
  }
}

class Cart {}

class Defaults {
  static final Greeting GREETING = greeting(); // -

  static Greeting greeting() {
    return new Greeting();
  }
}

@Component
class Greeting {
  @Inject Locale locale;
}

@Component
enum Format {
  SHORT;

  @Inject Cart cart; // -
  // + @Inject Provider<Cart> cart;
}

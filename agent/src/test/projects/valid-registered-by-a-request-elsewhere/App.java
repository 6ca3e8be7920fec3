package shop;

import dev.weft.Component;
import dev.weft.Key;
import dev.weft.Provides;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import java.util.List;
import java.util.Locale;
import java.util.Map;

class App {
  static void configure(Scope app) {
    app.register(new Card());
    app.register(new Cash());
  }

  static void run(Scope app) {
    try (Scope request = open(app, "locale")) {
      serve(request);
    }
  }

  static Scope open(Scope app, String name) {
    Scope request = app.child();
    request.register(Cart.class);
    request.register(Locale.UK).named(name);
    request.register(Payment.class, s -> new Card());
    request.register(new Key<List<String>>() {}, s -> List.of("admin"));
    request.install(new Login());
    request.registerSettings(Map.of("quota", 5));
    return request;
  }

  static void serve(Scope request) {
    request.get(Cart.class);
    request.run(Page::new);
  }
}

interface Payment {}

class Card implements Payment {}

class Cash implements Payment {}

class User {}

class Cart {
  @Inject User user;
}

class Login {
  @Provides
  User user() {
    return new User();
  }
}

@Component
class Page {
  @Inject Provider<Cart> cart;
  @Inject Payment chosen;
  @Inject List<String> roles;
  @Inject @Named("locale") Locale locale;
  @Inject @Named("quota") int quota;
}

package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

class App {
  static final Supplier<Order> NEXT = Order::new;
  static final Map<String, Supplier<Order>> ROUTES = Map.of("order", () -> new Order());
  static final Optional<Supplier<Order>> CHOSEN = Optional.of(Order::new);
  static final Object PRESENT = Optional.<Object>of(1).orElseGet(Order::new);
  static final Stream<Order> ENDLESS = Stream.generate(Order::new).limit(9);
  static final Iterable<Order> ONCE = once(Stream.generate(Order::new).iterator());
  static final List<Supplier<Order>> MAKERS =
      Stream.of(1).<Supplier<Order>>map(number -> Order::new).toList();

  static Iterable<Order> once(java.util.Iterator<Order> orders) {
    return () -> orders;
  }

  static void configure(Scope app) {
    app.expect(Locale.class);
  }

  static void run(Scope app) {
    try (Scope request = app.child();
        Scope.Entered entered = request.enter()) {
      request.register(Locale.UK);
      NEXT.get();
      ROUTES.get("order").get();
      CHOSEN.get().get();
      ENDLESS.toList();
      ONCE.iterator().next();
      MAKERS.get(0).get();
    }
  }
}

@Component
class Order {
  @Inject Locale locale;
}

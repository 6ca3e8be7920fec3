package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

class App {
  static void configure(Scope app) {
    app.expect(Locale.class);
    app.register(Desk.class, s -> new Desk(Stream.of(1).map(Memo::new).toList()));
  }

  static void run(Scope app) {
    try (Scope request = app.child()) {
      request.register(Locale.UK);
      request.run(() -> Samples.ORDERS.size());
      request.get(Desk.class);
    }
  }
}

class Samples {
  static final List<Order> ORDERS = IntStream.range(0, 2).mapToObj(Order::new).toList();
  static final List<Receipt> RECEIPTS = new ArrayList<>();

  static {
    ORDERS.forEach(order -> RECEIPTS.add(new Receipt()));
  }
}

record Desk(List<Memo> memos) {}

@Component
class Order {
  @Inject Locale locale; // -
  // + @Inject Provider<Locale> locale;

  Order(int number) {}
}

@Component
class Receipt {
  @Inject Locale locale; // -
  // + @Inject Provider<Locale> locale;
}

@Component
class Memo {
  @Inject Locale locale; // -
  // + @Inject Provider<Locale> locale;

  Memo(int number) {}
}

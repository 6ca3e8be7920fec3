package shop;

import dev.weft.Factory;
import dev.weft.Key;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.lang.ref.WeakReference;
import java.time.Clock;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    new Till(app::wire).sell();
    Preparer preparer = receipt -> app.wire(receipt).print();
    prepare(preparer);
    app.wire(Receipt.class.cast(new Receipt())).print();
    app.wire(new WeakReference<>(KEPT).get()).print();

    Function<Scope, Receipt> function = s -> new Receipt();
    app.register(Receipt.class, function::apply).named("function");
    ReceiptFactory factory = s -> new Receipt();
    app.register(Receipt.class, factory).named("subinterface");
    Registration<Receipt> registration = app.register(new Receipt());
    if (app.find(Till.class).isPresent()) {
      registration.borrowed();
    }
    app.all(Key.of(Receipt.class).anyQualifier()).forEach(Receipt::print);
  }

  static final Receipt KEPT = new Receipt();

  static void prepare(Preparer preparer) {
    preparer.prepare(new Receipt());
  }
}

interface Preparer {
  void prepare(Receipt receipt);
}

interface ReceiptFactory extends Factory<Receipt> {}

record Till(Consumer<Object> injector) {
  void sell() {
    Receipt receipt = new Receipt();
    injector.accept(receipt);
    receipt.print();
    List<Receipt> copies = List.of(new Receipt());
    copies.forEach(injector);
    copies.forEach(Receipt::print);
  }
}

class Receipt {
  @Inject Clock clock;

  void print() {
    clock.millis();
  }
}

package shop;

import dev.weft.Factory;
import dev.weft.Key;
import dev.weft.Provides;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    app.wire(new Receipt()).print();
    prepare(new Receipt(), app).print();
    app.register(new Receipt()).named("ready");
    app.register(Receipt.class, s -> new Receipt()).named("lambda");
    app.register(Receipt.class, s -> receipt()).named("helper");
    app.register(Receipt.class, App::make).named("reference");
    app.register(Receipt.class, new Receipts()).named("class");
    Receipt captured = new Receipt();
    app.register(Receipt.class, s -> captured).named("captured");
    app.install(new Receipts());
    app.all(Key.of(Receipt.class).anyQualifier()).forEach(Receipt::print);
    
    kept = new Receipt();
    app.wire(kept).print();
    List<Receipt> receipts = new ArrayList<>();
    receipts.add(new Receipt());
    receipts.forEach(app::wire);
    List.of(new Receipt()).forEach(receipt -> app.wire(receipt).print());
    for (Receipt receipt : new Receipt[] {new Receipt()}) {
      app.wire(receipt).print();
    }
    Supplier<Receipt> supplier = Receipt::new;
    app.wire(supplier.get()).print();
    new SelfWiring().print();
  }

  static Receipt kept;

  static Receipt prepare(Receipt receipt, Scope scope) {
    return scope.wire(Objects.requireNonNull(receipt));
  }

  static Receipt receipt() {
    return new Receipt();
  }

  static Receipt make(Scope scope) {
    return new Receipt();
  }
}

class Receipt {
  @Inject Clock clock;

  void print() {
    clock.millis();
  }
}

class SelfWiring extends Receipt {
  SelfWiring() {
    Scope.current().wire(this);
  }
}

class Receipts implements Factory<Receipt> {
  @Inject Clock clock;

  public Receipt create(Scope scope) {
    return new Receipt();
  }

  @Provides
  Receipt provided() {
    return new Receipt();
  }
}

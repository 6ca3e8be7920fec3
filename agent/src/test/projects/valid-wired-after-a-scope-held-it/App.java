package shop;

import dev.weft.Provides;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.function.Supplier;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    app.install(new App());
    app.get(Receipt.class).print();
  }

  @Provides
  Supplier<Receipt> blanks() {
    return Receipt::new;
  }

  @Provides
  Receipt receipt(Supplier<Receipt> blanks) {
    return blanks.get();
  }
}

class Receipt {
  @Inject Clock clock;

  void print() {
    clock.millis();
  }
}

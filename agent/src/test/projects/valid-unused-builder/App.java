package shop;

import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void configure(Scope app) {
    app.register(Clock.class, s -> Clock.systemUTC());
    app.register(Receipt.class);
  }

  static void run(Scope app) {
    app.get(Receipt.class).clock.instant();
  }
}

/** Stands for {@code lombok.Generated}. */
@interface Generated {}

class Receipt {
  @Inject Clock clock;

  static class Builder {
    @Generated
    Receipt build() {
      return new Receipt();
    }
  }
}

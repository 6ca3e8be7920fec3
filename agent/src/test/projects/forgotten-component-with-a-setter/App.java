package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.Objects;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    new Receipt().print();
  }
}

// + @Component
class Receipt {
  private Clock clock;

  @Inject
  void setClock(Clock clock) {
    this.clock = Objects.requireNonNull(clock);
  }

  void print() {
    clock.millis();
  }
}

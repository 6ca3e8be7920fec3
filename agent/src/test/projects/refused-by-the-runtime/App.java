package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.annotation.PostConstruct;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    new Receipt();
  }
}

@Component
class Receipt {
  @PostConstruct
  void open(Clock clock) {} // -
  // + void open() {}
}

package shop;

import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import org.springframework.stereotype.Component;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    new Receipt().print();
  }
}

// + @dev.weft.Component
@Component
class Receipt {
  @Inject Clock clock;

  void print() {
    clock.millis();
  }
}

package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    new Receipt();
    new Invoice();
  }
}

abstract class Document {
  int copies;

  Document() {
    stamp(); // -
  }

  // + @Inject
  private void stamp() {
    time();
  }

  abstract long time();
}

@Component
class Receipt extends Document {
  @Inject Clock clock;

  @Override
  long time() {
    int delay =
        switch (copies) {
          case 1 -> 2;
          default -> 3;
        };
    return clock.millis() + delay;
  }
}

@Component
class Invoice extends Document {
  @Inject Clock clock;

  @Override
  long time() {
    switch (copies) {
      case 1, 2, 3 -> copies--;
      case 4 -> clock.getZone();
    }
    return clock.millis();
  }
}

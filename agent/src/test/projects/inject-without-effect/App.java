package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.List;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    Receipt receipt = new Receipt();
    List.of(receipt.first, receipt.second, receipt.third);
  }
}

interface Timed {
  @Inject Clock ZERO = null; // -

  @Inject // -
  void use(Clock clock);
}

@Component
abstract class Document implements Timed {
  @Inject // -
  abstract void alsoUse(Clock clock);
}

@Component
class Receipt extends Document {
  // + @Inject
  Clock first;
  Clock second;
  Clock third;

  // + @Inject
  public void use(Clock clock) {
    second = clock;
  }

  // + @Inject
  void alsoUse(Clock clock) {
    third = clock;
  }
}

package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    new Receipt(1);
  }
}

abstract class Document {
  long issued;

  Document(int copies) {
    if (copies < 1) {
      throw new IllegalArgumentException();
    }
    stamp(); // -
  }

  // + @Inject
  private void stamp() {
    issued = time();
  }

  abstract long time();
}

@Component
class Receipt extends Document {
  @Inject Clock clock;

  Receipt(int copies) {
    super(copies);
  }

  @Override
  long time() {
    return clock.millis();
  }
}

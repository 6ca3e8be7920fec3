package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    new Receipt();
    new Order();
    new Reminder();
  }
}

// + @Component
abstract class Document {
  @Inject Clock clock;
  final long issued = time();

  abstract long time();
}

@Component
class Receipt extends Document {
  @Override
  long time() {
    return clock.millis();
  }
}

// + @Component
abstract class Entity {
  @Inject Clock clock;
  final long made = clock.millis();
}

@Component
class Order extends Entity {}

@Component
class Reminder extends Entity {}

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
  }
}

abstract class Document {
  String label = "created " + this; // -
  // + String label;

  // + @Inject void label() { label = "created " + this; }
}

@Component
class Receipt extends Document {
  @Inject Clock clock;

  @Override
  public String toString() {
    return "receipt of " + clock.instant();
  }
}

abstract class Entity {
  String label = String.valueOf(this); // -
}

@Component
class Order extends Entity {
  @Inject Clock clock;

  @Override
  public String toString() {
    return "order of " + clock.instant();
  }
}

package shop;

import dev.weft.Component;
import dev.weft.Lifetime;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    new Receipt().print();
    new Refund().print();
    app.register(Receipt.class);
    assert app.get(Receipt.class) != app.get(Receipt.class);
  }
}

@Component // -
@interface Service {}

@Component // -
interface Printable {
  void print();
}

@Component(lifetime = Lifetime.PROTOTYPE) // -
abstract class Document implements Printable {
  @Inject Clock clock;

  public void print() {
    clock.millis();
  }
}

// + @Component(lifetime = Lifetime.PROTOTYPE)
class Receipt extends Document {}

@Service
// + @Component
class Refund extends Document {}

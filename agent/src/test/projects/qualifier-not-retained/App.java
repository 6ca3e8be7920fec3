package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Qualifier;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    app.register("Card");
    app.register("Visa").qualifiedBy(Card.class);
    assert new Receipt().card.equals("Visa");
  }
}

@Qualifier
// + @Retention(RetentionPolicy.RUNTIME)
@interface Card {}

@Component
class Receipt {
  @Inject @Card String card;
}

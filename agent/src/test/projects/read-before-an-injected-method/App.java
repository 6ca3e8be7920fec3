package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    new Receipt();
  }
}

@Component
class Receipt {
  private Clock clock;

  Receipt() { // -
  // + @PostConstruct void stamp() {
    clock.millis();
  }

  @Inject
  void setClock(Clock clock) {
    this.clock = clock;
  }
}

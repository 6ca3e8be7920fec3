package shop;

import dev.weft.Provides;
import dev.weft.Scope;
import dev.weft.When;
import java.time.Clock;

class App {
  static void configure(Scope app) {
    app.install(new Module());
  }

  static void run(Scope app) {
    assert app.find(Clock.class).isEmpty();
  }
}

@When(setting = "timing")
interface Timing {
  @Provides
  default Clock clock() {
    return Clock.systemUTC();
  }
}

class Module implements Timing {}

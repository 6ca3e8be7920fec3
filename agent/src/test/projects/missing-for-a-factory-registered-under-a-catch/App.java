package shop;

import dev.weft.InjectionException;
import dev.weft.Scope;
import java.time.Clock;

class App {
  static void configure(Scope app) {
    // + app.register(Clock.systemUTC());
    try {
      app.register(String.class, s -> s.get(Clock.class).toString());
    } catch (InjectionException refused) {
      app.register("no clock");
    }
  }

  static void run(Scope app) {
    app.get(String.class);
  }
}

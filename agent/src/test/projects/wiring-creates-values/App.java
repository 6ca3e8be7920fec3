package shop;

import dev.weft.Scope;
import java.time.Clock;

class App {
  static void configure(Scope app) {
    app.register(Clock.class, s -> { throw new AssertionError("The factory ran"); }).eager();
    app.update(same -> same.start()); // -
  }
}

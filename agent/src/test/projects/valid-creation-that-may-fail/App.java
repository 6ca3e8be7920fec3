package shop;

import dev.weft.Component;
import dev.weft.InjectionException;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void configure(Scope app) {}

  static void run(Scope app) {
    assert banner().equals("plain");
  }

  static Object banner() {
    try {
      return new Banner();
    } catch (InjectionException noClock) {
      return "plain";
    }
  }
}

@Component
class Banner {
  @Inject Clock clock;
}

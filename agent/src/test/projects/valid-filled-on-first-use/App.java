package shop;

import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void run(Scope app) throws ReflectiveOperationException {
    Listener listener = new Listener();
    Listener.class.getDeclaredMethod("init").invoke(listener);
    listener.clock.millis();
  }
}

class Listener {
  @Inject Clock clock;

  void init() {
    if (clock == null) {
      clock = Clock.systemUTC();
    }
  }
}

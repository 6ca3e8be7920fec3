package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    try (Till till = new Till()) {
      till.clock.millis();
    }
    Drawer drawer = new Drawer();
    drawer.clock.millis();
    drawer.stop();
  }
}

// + @Component
class Till implements AutoCloseable {
  @Inject Clock clock;

  @Override
  public void close() {
    clock = Clock.systemUTC();
  }
}

// + @Component
class Drawer {
  @Inject Clock clock;

  @PreDestroy
  void stop() {
    clock = Clock.systemUTC();
  }
}

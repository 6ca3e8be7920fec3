package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.ZoneId;
import java.time.ZoneOffset;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    try (Session session = new Session()) {
      session.clock.millis();
    }
    new Calendar().moveTo(ZoneOffset.UTC);
    new Receipt().clock.millis();
  }
}

// + @Component
class Session implements AutoCloseable {
  @Inject Clock clock;

  @Override
  public void close() {
    clock = null;
  }
}

// + @Component
class Calendar {
  @Inject Clock clock;

  void moveTo(ZoneId zone) {
    clock = clock.withZone(zone);
  }
}

// + @Component
class Receipt {
  @Inject Clock clock;

  Receipt() {
    this(null);
  }

  Receipt(Clock chosen) {
    if (chosen != null) {
      clock = chosen;
    }
  }
}

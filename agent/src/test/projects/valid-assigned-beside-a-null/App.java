package shop;

import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Objects;

class App {
  static void run(Scope app) {
    new Lazy().time();
    new Unused(null);
    Receipt first = new Receipt(Clock.systemUTC());
    first.copyIn(ZoneOffset.UTC).clock.millis();
  }
}

class Lazy {
  @Inject Clock clock;

  long time() {
    clock = Objects.requireNonNullElse(clock, Clock.systemUTC());
    return clock.millis();
  }
}

class Unused {
  @Inject Clock clock;

  Unused(Clock clock) {
    this.clock = clock;
  }
}

class Receipt {
  @Inject Clock clock;

  Receipt() {}

  Receipt(Clock clock) {
    this.clock = clock;
  }

  Receipt copyIn(ZoneId zone) {
    Receipt copy = new Receipt();
    copy.clock = clock.withZone(zone);
    return copy;
  }
}

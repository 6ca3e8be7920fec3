package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    new Receipt();
    new Invoice();
  }
}

abstract class Document {
  Document() {
    stamp(); // -
  }

  // + @Inject
  private void stamp() {
    try {
      time();
    } catch (RuntimeException e) {
      throw new IllegalStateException(e);
    }
  }

  abstract long time();
}

@Component
class Receipt extends Document {
  @Inject Clock clock;

  @Override
  long time() {
    return com.google.common.base.Preconditions.checkNotNull(clock).millis();
  }
}

@Component
class Invoice extends Document {
  @Inject Clock clock;

  @Override
  long time() {
    return millisOf(clock);
  }

  static long millisOf(Clock clock) {
    if (clock == null) {
      throw new IllegalArgumentException("No clock");
    }
    return clock.millis();
  }
}

package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.function.LongSupplier;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    app.register(true);
    new Receipt();
    new Invoice();
    new Reminder();
    new Quote();
  }
}

abstract class Document {
  long issued;

  Document() {
    stamp(); // -
  }

  // + @Inject
  private void stamp() {
    issued = time();
  }

  abstract long time();
}

@Component
class Receipt extends Document {
  @Inject Clock clock;

  class Stamp {
    final long millis = clock.millis();
  }

  @Override
  long time() {
    return new Stamp().millis;
  }
}

@Component
class Invoice extends Document {
  @Inject Clock clock;

  class Timer implements LongSupplier {
    @Override
    public long getAsLong() {
      return clock.millis();
    }
  }

  class Stopwatch extends Timer {}

  @Override
  long time() {
    LongSupplier timer = new Stopwatch();
    return timer.getAsLong();
  }
}

@Component
class Reminder extends Document {
  @Inject Clock clock;

  @Override
  long time() {
    return after(1000L, this);
  }

  static long after(long delay, Reminder reminder) {
    return reminder.clock.millis() + delay;
  }
}

@Component
class Quote extends Document {
  @Inject boolean urgent;

  boolean isUrgent() {
    return urgent;
  }

  @Override
  long time() {
    return isUrgent() ? 0 : 1;
  }
}

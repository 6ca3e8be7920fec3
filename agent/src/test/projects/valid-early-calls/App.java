package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.Optional;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    new TestsTheField();
    new WaitsForAFlag();
    new UsesItsParents();
    new CallsItItself();
    new TestsItsGetter();
    new ReadsLater();
    new AllowsForNull();
  }
}

@Component
abstract class Document {
  @Inject Clock inherited;

  Document() {
    time();
  }

  Document(String title) {}

  abstract long time();
}

@Component
class TestsTheField extends Document {
  @Inject Clock clock;

  @Override
  long time() {
    return clock == null ? 0 : clock.millis();
  }
}

@Component
class WaitsForAFlag extends Document {
  @Inject Clock clock;
  boolean ready = true;

  @Override
  long time() {
    if (!ready) {
      return 0;
    }
    return clock.millis();
  }
}

@Component
class UsesItsParents extends Document {
  @Override
  long time() {
    return inherited.millis();
  }
}

@Component
class CallsItItself extends Document {
  @Inject Clock clock;

  CallsItItself() {
    super("the constructor that calls nothing");
    time();
  }

  @Override
  long time() {
    return clock.millis();
  }
}

@Component
class TestsItsGetter extends Document {
  @Inject Clock clock;

  Clock clock() {
    return clock;
  }

  @Override
  long time() {
    return clock() == null ? 0 : clock().millis();
  }
}

@Component
class ReadsLater extends Document {
  @Inject Clock clock;
  Timer timer;

  class Timer {
    long now() {
      return clock.millis();
    }
  }

  @Override
  long time() {
    timer = new Timer();
    return 0;
  }
}

@Component
class AllowsForNull extends Document {
  @Inject Clock clock;

  @Override
  long time() {
    return timeOf(this);
  }

  static long timeOf(AllowsForNull document) {
    return Optional.ofNullable(document.clock).map(Clock::millis).orElse(0L);
  }
}

package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    new ReadsInTheLastCase();
    new ReturnsFromACase();
    new FillsInEachCase();
    new FillsInEachBranch();
    new CatchesTheFailure();
  }
}

abstract class Document {
  int copies;

  Document() {
    time();
  }

  abstract long time();
}

@Component
class ReadsInTheLastCase extends Document {
  @Inject Clock clock;

  @Override
  long time() {
    return switch (copies) {
      case 0 -> 0;
      default -> clock.millis();
    };
  }
}

@Component
class ReturnsFromACase extends Document {
  @Inject Clock clock;

  @Override
  long time() {
    switch (copies) {
      case 0:
        return 0;
      default:
        copies--;
    }
    return clock.millis();
  }
}

@Component
class FillsInEachCase extends Document {
  @Inject Clock clock;

  @Override
  long time() {
    switch (copies) {
      case 0 -> use(Clock.systemUTC());
      default -> use(Clock.systemDefaultZone());
    }
    return clock.millis();
  }

  private void use(Clock chosen) {
    clock = chosen;
  }
}

@Component
class FillsInEachBranch extends Document {
  @Inject Clock clock;

  @Override
  long time() {
    if (copies == 0) {
      clock = Clock.systemUTC();
    } else {
      clock = Clock.systemDefaultZone();
    }
    return clock.millis();
  }
}

@Component
class CatchesTheFailure extends Document {
  @Inject Clock clock;

  @Override
  long time() {
    try {
      return clock.millis();
    } catch (NullPointerException tooEarly) {
      return 0;
    }
  }
}

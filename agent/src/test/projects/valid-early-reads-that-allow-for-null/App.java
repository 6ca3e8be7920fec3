package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.Objects;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    new CatchesWidely();
    new HasADefaultText();
    new AsksAHelper();
  }
}

abstract class Document {
  final Object stamp = stamp();

  abstract Object stamp();
}

@Component
class CatchesWidely extends Document {
  @Inject Clock clock;

  @Override
  Object stamp() {
    try {
      return clock.instant();
    } catch (RuntimeException tooEarly) {
      return "none";
    }
  }
}

@Component
class HasADefaultText extends Document {
  @Inject Clock clock;

  @Override
  Object stamp() {
    return Objects.toString(clock, "none");
  }
}

@Component
class AsksAHelper extends Document {
  @Inject Clock clock;

  @Override
  Object stamp() {
    return describe("at ", clock);
  }

  String describe(String prefix, Clock clock) {
    return prefix + timeOf(clock);
  }

  static Object timeOf(Clock clock) {
    return clock == null ? "none" : clock.instant();
  }
}

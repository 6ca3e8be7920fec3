package shop;

import dev.weft.Component;
import dev.weft.ErrorCode;
import dev.weft.Scope;
import dev.weft.SuppressFindings;
import java.time.Clock;

class App {
  static void configure(Scope app) {
    app.register(Clock.systemUTC());
    app.register(Timer.class);
  }

  static long now(Scope app) {
    return app.get(Timer.class).now();
  }
}

/** Validation and the reading of the code both find it, and it counts once. */
@SuppressFindings(ErrorCode.FORGOTTEN_INJECT)
@Component
class Timer {
  private Clock clock;

  public long now() {
    return clock.millis();
  }
}

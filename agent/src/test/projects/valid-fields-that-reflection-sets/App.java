package shop;

import dev.weft.Component;
import dev.weft.Scope;
import java.time.Clock;
import java.lang.reflect.Field;

class App {
  static void configure(Scope app) {
    app.register(Clock.systemUTC()).as(Clock.class);
  }

  static void run(Scope app) throws IllegalAccessException {
    Timer timer = new Timer();
    for (Field field : timer.getClass().getDeclaredFields()) {
      field.set(timer, Clock.systemUTC());
    }
    assert timer.now() > 0;
  }
}

@Component
class Timer {
  Clock clock;

  long now() {
    return clock.millis();
  }
}

package shop;

import dev.weft.InjectionException;
import dev.weft.Scope;
import java.time.Clock;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    // + app.register(Clock.systemUTC());
  }

  static void run(Scope app) {
    Beans.orNull(Locale.class);
    Beans.get(Clock.class);
  }
}

class Beans {
  static <T> T get(Class<T> type) {
    return Scope.current().get(type);
  }

  static <T> T orNull(Class<T> type) {
    try {
      return Scope.current().get(type);
    } catch (InjectionException missing) {
      return null;
    }
  }
}

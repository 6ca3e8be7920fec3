package shop;

import dev.weft.InjectionException;
import dev.weft.Scope;
import java.time.Clock;
import java.util.Locale;
import java.util.function.Supplier;

class App {
  static void configure(Scope app) {}

  static void run(Scope app) {
    if (app.find(Clock.class).isPresent()) {
      app.run(() -> app.run(() -> app.get(Clock.class)));
    }
    Supplier<Locale> locale = () -> app.get(Locale.class);
    try {
      app.call(locale);
    } catch (InjectionException absent) {
      app.all(Locale.class);
    }
  }
}

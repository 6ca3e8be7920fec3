package shop;

import dev.weft.Key;
import dev.weft.Scope;
import java.time.Clock;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

class App {
  static void configure(Scope app) {
    app.register(String.class, s -> s.get(Clock.class).toString());
    // + app.register(Clock.systemUTC());
    // + app.registerSettings(Map.of("port", "80"));
    // + app.register(Locale.UK).named("shop");
    // + app.register(new Key<Supplier<Locale>>() {}, s -> Locale::getDefault);
  }

  static void run(Scope app) {
    app.get(String.class);
    app.get(int.class, "port");
    app.get(LOCALE);
    app.get(new Key<Supplier<Locale>>() {});
  }

  static final Key<Locale> LOCALE = Key.of(Locale.class).named("shop");
}

package shop;

import dev.weft.Factory;
import dev.weft.Scope;
import java.time.Clock;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    // + app.register(Clock.systemUTC());
    // + app.register(Locale.UK);
    app.register(String.class, logged(new Country()));
    app.register(Time.class);
    app.register(Long.class, s -> s.get(Time.class).create(s));
  }

  static <T> Factory<T> logged(Factory<T> factory) {
    return s -> factory.create(s);
  }

  static void run(Scope app) {
    app.get(String.class);
    app.get(Long.class);
  }
}

class Country implements Factory<String> {
  public String create(Scope scope) {
    return scope.get(Locale.class).getCountry();
  }
}

class Time implements Factory<Long> {
  public Long create(Scope scope) {
    return scope.get(Clock.class).millis();
  }
}

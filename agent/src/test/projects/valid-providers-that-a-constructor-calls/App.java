package shop;

import dev.weft.InjectionException;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.time.Clock;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    app.expect(Locale.class);
    app.register(Clock.systemUTC());
    app.register(Eager.class);
    app.register(Careful.class);
    app.register(WarmUp.class);
  }

  static void run(Scope app) {
    app.get(Eager.class);
    app.get(Careful.class);
    app.get(WarmUp.class);
  }
}

class Eager {
  @Inject
  Eager(Provider<Clock> clock, Provider<Locale> later) {
    clock.get();
  }
}

class Careful {
  @Inject
  Careful(Provider<Locale> locale) {
    try {
      locale.get();
    } catch (InjectionException outsideARequest) {
      return;
    }
    if (Boolean.getBoolean("shop.inRequest")) {
      locale.get();
    }
  }
}

class WarmUp {
  @Inject
  WarmUp(Scope app, Provider<Locale> locale) {
    try (Scope request = app.child();
        Scope.Entered entered = request.enter()) {
      request.register(Locale.UK);
      locale.get();
    }
  }
}

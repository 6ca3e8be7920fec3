package shop;

import dev.weft.Component;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.time.Clock;

class App {
  static void configure(Scope app) {
    app.register(Mailer.class, s -> Boolean.getBoolean("shop.smtp") ? smtp() : logged(new Fake()));
  }

  static Mailer smtp() {
    return new Smtp();
  }

  static <T> T logged(T value) {
    return value;
  }

  static Registration<String> put(Scope request, String text) {
    return request.register(text);
  }

  static void run(Scope app) {
    app.get(Mailer.class);
    if (Beans.has(Clock.class)) {
      Beans.get(Clock.class);
    }
    ByHand byHand = new ByHand();
    byHand.clock = Clock.systemUTC();
    logged(byHand);
    try (Scope request = app.child()) {
      put(request, "42").named("id");
      request.run(Page::new);
    }
  }
}

interface Mailer {}

class Fake implements Mailer {}

class Smtp implements Mailer {
  @Inject @Named("smtp.port") int port;
}

class ByHand {
  @Inject Clock clock;
}

class Beans {
  static boolean has(Class<?> type) {
    return Scope.current().find(type).isPresent();
  }

  static <T> T get(Class<T> type) {
    return Scope.current().get(type);
  }
}

@Component
class Page {
  @Inject @Named("id") String id;
}

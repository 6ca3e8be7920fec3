package shop;

import dev.weft.Component;
import dev.weft.Factory;
import dev.weft.Provides;
import dev.weft.Scope;
import dev.weft.When;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    app.install(new Caching());
    app.register(Mailer.class);
    app.register(Runnable.class, s -> new Backup()).when("backup", "on");
    app.register(Byte.class, s -> (byte) 1); app.register(Short.class, s -> s.get(Short.class, "one.line")).when("a", "b");
    app.register(Long.class, logged(s -> s.get(Long.class, "wrapped"))).when("a", "b");
    app.register(Double.class, s -> s.get(Double.class, "replaced"));
    app.register(Double.class, s -> 1.0).replacing();
  }

  static <T> Factory<T> logged(Factory<T> factory) {
    return s -> factory.create(s);
  }

  static void run(Scope app) {
    app.all(Object.class);
  }
}

@When(setting = "cache", is = "redis")
class Caching {
  @Provides
  StringBuilder cache(Scope scope) {
    return new StringBuilder(urlIn(scope));
  }

  private String urlIn(Scope scope) {
    return scope.get(String.class, "redis.url");
  }
}

@When(setting = "mail", is = "smtp")
class Mailer {
  @Component
  class Session {
    @Inject Clock clock;

    void send() {
      Scope.current().get(Locale.class);
    }
  }

  void send() {
    new Session().send();
  }
}

class Backup implements Runnable {
  public void run() {
    Scope.current().get(Locale.class);
  }
}

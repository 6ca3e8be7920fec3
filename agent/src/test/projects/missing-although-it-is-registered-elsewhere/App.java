package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.Locale;

class App {
  public static void main(String[] arguments) {
    Scope app = Scope.global();
    configure(app);
    app.register(Locale.UK).named("shop");
    app.start();
    app.register(Clock.systemUTC());
    try (Scope request = app.child()) {
      request.register(new User());
    }
  }

  static void configure(Scope app) {
    app.register(Server.class);
    // + app.register(Locale.UK);
    // + app.register(Clock.systemUTC());
    // + app.register(new User());
    // + app.register(new Mailer());
  }

  static void configureProduction(Scope app) {
    app.register(new Mailer());
  }

  static void run(Scope app) {
    app.start();
    new Invoice();
  }
}

class User {}

class Mailer {}

class Server {
  @Inject Locale underAnotherName;
  @Inject Clock afterTheStart;
  @Inject User inARequest;
}

@Component
class Invoice {
  @Inject Mailer inAnotherProfile;
}

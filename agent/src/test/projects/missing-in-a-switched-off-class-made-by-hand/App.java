package shop;

import dev.weft.Component;
import dev.weft.Scope;
import dev.weft.When;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void configure(Scope app) {
    // + app.register(Clock.systemUTC());
    app.register(Mailer.class);
  }

  static void run(Scope app) {
    new Mailer().send();
  }
}

@When(setting = "mail", is = "smtp")
class Mailer {
  void send() {
    new Letter();
  }
}

@Component
class Letter {
  @Inject Clock clock;
}

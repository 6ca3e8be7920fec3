package shop;

import dev.weft.*;
import jakarta.inject.Inject;
import java.util.Map;

class App {
  static void configure(Scope app) {
    app.registerSettings(Map.of("mail.mode", "none")); // -
    // + app.registerSettings(Map.of("mail.mode", "smtp"));
    app.register(Smtp.class);
  }

  static void run(Scope app) {
    new Invoice();
  }
}

@When(setting = "mail.mode", is = "smtp")
class Smtp {}

@Component
class Invoice {
  @Inject Smtp mailer;
}

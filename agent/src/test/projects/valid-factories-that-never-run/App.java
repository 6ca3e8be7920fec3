package shop;

import dev.weft.Component;
import dev.weft.Provides;
import dev.weft.Scope;
import dev.weft.When;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void configure(Scope app) {
    app.register(String.class, s -> "console").priority(-1);
    app.register(String.class, s -> s.get(String.class, "overridden"));
    app.register(Long.class, s -> s.get(Long.class, "switched.off")).when("mail", "smtp");
    if (Boolean.getBoolean("shop.debug")) {
      app.register(Short.class, s -> s.get(Short.class, "other.branch"));
    }
    app.install(new Mail());
    app.register(Smtp.class);
  }

  static void run(Scope app) {
    app.start();
    app.get(String.class);
  }
}

@Component
class Receipt {
  @Inject Clock clock;

  void print() {
    clock.millis();
  }
}

@Component
@When(setting = "mail", is = "smtp")
class Letter {
  @Inject Clock clock;
}

class Office {
  Letter letter() {
    return new Letter();
  }
}

class Mail {
  @Provides
  @When(setting = "mail", is = "smtp")
  Receipt receipt() {
    return new Receipt();
  }
}

class NotInstalled {
  @Provides
  Receipt receipt() {
    return new Receipt();
  }
}

@When(setting = "mail", is = "smtp")
class Smtp {
  void send() {
    new Receipt().print();
    new Thread() {
      public void run() {
        new Receipt().print();
      }
    }.start();
  }
}

package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    app.expect(Locale.class);
    app.register(WarmUp.class);
    app.register(
        Preview.class,
        s -> {
          try (AutoCloseable request = Request.open()) {
            return new Preview(new Page());
          }
        });
  }

  static void run(Scope app) {
    app.get(WarmUp.class);
    app.get(Preview.class);
    Samples.PAGE.locale.getCountry();
  }
}

class Request implements AutoCloseable {
  private final Scope scope = Scope.global().child();
  private final Scope.Entered entered;

  Request() {
    scope.register(Locale.UK);
    entered = scope.enter();
  }

  static AutoCloseable open() {
    return new Request();
  }

  @Override
  public void close() {
    entered.close();
    scope.close();
  }
}

class WarmUp {
  WarmUp() {
    try (Request request = new Request()) {
      new Page();
    }
  }
}

class Samples {
  static final Page PAGE;

  static {
    try (Request request = new Request()) {
      PAGE = new Page();
    }
  }
}

record Preview(Page page) {}

@Component
class Page {
  @Inject Locale locale;
}

package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.Locale;

class App {
  static void configure(Scope app) {}

  static void run(Scope app) {
    withoutInjection();
    withAnotherWiring();
    withAnyValues(app, Locale.UK);
  }

  static void withoutInjection() {
    try (Scope inert = Scope.inert()) {
      inert.run(Report::new);
    }
  }

  static void withAnotherWiring() {
    try (Scope tool = Scope.create()) {
      configureTool(tool);
      tool.run(() -> new Report());
    }
  }

  static void configureTool(Scope tool) {
    tool.register(Locale.UK);
  }

  static void withAnyValues(Scope app, Object... values) {
    try (Scope request = app.child()) {
      for (Object value : values) {
        request.register(value);
      }
      request.run(Report::new);
    }
  }
}

@Component
class Report {
  @Inject Locale locale;
}

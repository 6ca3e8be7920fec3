package shop;

import dev.weft.Component;
import dev.weft.Scope;
import dev.weft.When;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;
import java.util.Map;

class App {
  static void configure(Scope app) {
    app.registerSettings(Map.of("metrics", "off"));
    app.register(new Metrics()).when("metrics", "on");
    app.register(Audit.class);
    if (isTraced()) {
      app.register(Tracer.class);
    }
    app.register(Object.class, s -> hasMetrics(s) ? s.get(Audit.class) : "none").named("sink");
  }

  static boolean isTraced() {
    return Boolean.getBoolean("shop.trace");
  }

  static boolean hasMetrics(Scope app) {
    return app.get(String.class, "metrics").equals("on");
  }

  static void run(Scope app) {
    app.get(Object.class, "sink");
    if (isTraced()) {
      List.of("in", "out").forEach(name -> new TraceFilter());
    }
    if (app.find(Locale.class).isPresent()) {
      new Translation();
    }
    if (!hasMetrics(app)) {
      return;
    }
    app.get(Metrics.class);
  }
}

class Metrics {}

class Tracer {}

@When(setting = "metrics", is = "on")
class Audit {}

@Component
class TraceFilter {
  @Inject Tracer tracer;
}

@Component
class Translation {
  @Inject Locale locale;
}

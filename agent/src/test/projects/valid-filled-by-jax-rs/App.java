package shop;

import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.ws.rs.container.ResourceContext;
import jakarta.ws.rs.core.FeatureContext;
import java.time.Clock;

class App {
  static void run(Scope app) {}

  static Orders locate(ResourceContext context) {
    return context.initResource(new Orders());
  }

  static void enable(FeatureContext context) {
    context.register(new Timing());
  }
}

class Orders {
  @Inject Clock clock;
}

class Timing {
  @Inject Clock clock;
}

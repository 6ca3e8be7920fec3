package shop;

import dev.weft.*;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.Map;

class App {
  static void configure(Scope app) {
    app.expandPlaceholders();
    app.registerSettings(Map.of("url", "https://${host}/"));
    // + app.registerSettings(Map.of("host", "localhost"));
  }

  static void run(Scope app) {
    new Link();
  }
}

@Component
class Link {
  @Inject @Named("url") String url;
}

package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

class App {
  static Scope stored;

  public static void main(String[] arguments) {
    stored = Scope.create();
    boot(stored);
    try (Scope request = stored.child()) {
      Optional.of(request);
      request.run(() -> new Report());
    }
    reload(stored);
  }

  static void boot(Scope app) {
    configure(app);
    app.start();
  }

  static void reload(Scope app) {
    app.registerSettings(Map.of("port", 81));
  }

  static void configure(Scope app) {
    app.register(Server.class);
    // + app.registerSettings(Map.of("port", 80));
    // + app.register(Locale.UK);
  }

  static void run(Scope app) {
    main(new String[0]);
  }
}

class Server {
  @Inject @Named("port") int port;
}

@Component
class Report {
  @Inject Locale locale;
}

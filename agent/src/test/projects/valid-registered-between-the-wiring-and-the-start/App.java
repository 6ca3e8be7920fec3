package shop;

import dev.weft.Provides;
import dev.weft.Scope;
import dev.weft.Settings;
import dev.weft.When;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.Locale;
import java.util.Map;

class App {
  public static void main(String[] arguments) {
    try (Scope app = build()) {
      app.register(new Options(arguments.length));
      addFlags(app);
      app.install(new Console());
      app.start();
      app.get(Tracer.class);
    }
  }

  static Scope build() {
    Scope app = Scope.create();
    configure(app);
    return app;
  }

  static void addFlags(Scope app) {
    app.registerSettings(Map.of("port", 80, "db.user", "ada", "host", "here", "trace", "on"));
  }

  static void configure(Scope app) {
    app.registerSettings(Map.of("url", "http://${host}"));
    app.register(Server.class);
    app.register(Database.class);
    app.register(Tracer.class);
  }

  static void run(Scope app) {
    main(new String[0]);
  }
}

record Options(int count) {}

@Settings("db")
record Database(String user) {}

@When(setting = "trace", is = "on")
class Tracer {}

class Console {
  @Provides
  @Named("console")
  Locale locale() {
    return Locale.UK;
  }
}

class Server {
  @Inject Options options;
  @Inject Database database;
  @Inject @Named("console") Locale locale;
  @Inject @Named("port") int port;
  @Inject @Named("url") String url;
}

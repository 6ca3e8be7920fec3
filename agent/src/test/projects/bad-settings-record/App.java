package shop;

import dev.weft.*;
import java.util.Map;

class App {
  static void configure(Scope app) {
    app.registerSettings(Map.of("db.pool-size", "ten")); // -
    // + app.registerSettings(Map.of("db.pool-size", "10", "db.url", "jdbc:h2:mem:"));
    app.register(Db.class);
  }

  static void run(Scope app) {
    app.get(Db.class);
  }
}

@Settings("db")
record Db(String url, int poolSize) {}

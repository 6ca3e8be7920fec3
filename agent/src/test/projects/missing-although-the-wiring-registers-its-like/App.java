package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void configure(Scope app) {
    app.register(SqlStore.class).as(Store.class); // -
    // + app.register(SqlStore.class);
    // + app.register(Clock.systemUTC());
    // + app.register(new Repository<String>() {});
  }

  static void configureDevelopment(Scope app) {
    app.register(Clock.systemUTC());
  }

  static void run(Scope app) {
    try (Scope request = app.child()) {
      request.register(new Numbers());
    }
    if (app == null) {
      return;
    }
    new Report();
  }
}

interface Store {}

class SqlStore implements Store {}

interface Repository<T> {}

class Numbers implements Repository<Integer> {}

@Component
class Report {
  @Inject SqlStore store;
  @Inject Clock clock;
  @Inject Repository<String> names;
}

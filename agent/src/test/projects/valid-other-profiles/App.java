package shop;

import dev.weft.Component;
import dev.weft.Factory;
import dev.weft.Provides;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void configure(Scope app) {
    app.register(Store.class, s -> new Memory());
    if (Boolean.getBoolean("shop.audit")) {
      audit(app);
      app.register(new Receipt());
    }
  }

  static void audit(Scope app) {
    app.register(Long.class, s -> s.get(Long.class, "audit.days"));
  }

  static void production(Scope app) {
    app.register(Store.class, logged(s -> new Sql(s.get(String.class, "db.url"))));
    app.install(new Printing());
    app.register(Archive.class);
  }

  static void staging(Scope app) {
    app.register(new Sql("jdbc:staging"));
  }

  static <T> Factory<T> logged(Factory<T> factory) {
    return s -> factory.create(s);
  }

  static void launch(boolean live) {
    Scope app = Scope.global();
    if (live) {
      production(app);
    } else {
      configure(app);
    }
    run(app);
  }

  static void run(Scope app) {
    app.get(Store.class).save();
  }
}

interface Store {
  void save();
}

record Memory() implements Store {
  public void save() {}
}

record Sql(String url) implements Store {
  public void save() {
    new Receipt();
  }
}

class Archive implements Runnable {
  public void run() {
    new Receipt();
  }
}

class Printing {
  @Provides
  Receipt receipt() {
    return new Receipt();
  }
}

@Component
class Receipt {
  @Inject Clock clock;
}

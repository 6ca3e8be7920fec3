package shop;

import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.Locale;

class App {
  static void configure(Scope app) {}

  static void run(Scope app) {
    try (Scope request = app.child();
        Scope.Entered entered = request.enter()) {
      serve();
    }
  }

  static void serve() {
    Context.put(Locale.class, Locale.UK);
    Context.get(Locale.class);
    Scope.current().register(Page.class);
    Scope.current().get(Page.class);
  }
}

class Context {
  static <T> void put(Class<T> type, T value) {
    Scope.current().register(type, s -> value);
  }

  static <T> T get(Class<T> type) {
    return Scope.current().get(type);
  }
}

class Page {
  @Inject Locale locale;
}

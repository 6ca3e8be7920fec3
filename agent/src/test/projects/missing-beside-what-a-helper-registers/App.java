package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.function.Supplier;

class App {
  static void configure(Scope app) {
    // + app.register(new Theme());
  }

  static void run(Scope app) {
    inRequest(Page::new, new User(), new Trace());
  }

  static Object inRequest(Supplier<?> work, Object... values) {
    try (Scope request = Scope.current().child()) {
      for (Object value : values) {
        request.register(value);
      }
      return request.call(work::get);
    }
  }
}

record User() {}

record Trace() {}

record Theme() {}

@Component
class Page {
  @Inject User user;
  @Inject Trace trace;
  @Inject Theme theme;
}

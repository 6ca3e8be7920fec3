package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    app.register("Receipt").named("title");
    new Receipt().title.length();
  }
}

@Component
class Receipt {
  // + @Inject
  @Named("title") String title;
}

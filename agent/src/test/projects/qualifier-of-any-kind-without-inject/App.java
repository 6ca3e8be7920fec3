package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Qualifier;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC()).qualifiedBy(Utc.class);
    app.register("Receipt").named("title");
    app.register("Thank you").named("footer");
    Receipt receipt = new Receipt();
    receipt.clock.millis();
    receipt.title.concat(receipt.footer);
  }

  @Qualifier
  @Retention(RetentionPolicy.RUNTIME)
  @interface Utc {}
}

class Document {
  // + @Inject
  @Named("title") String title;
}

@Component
class Receipt extends Document {
  // + @Inject
  @App.Utc Clock clock;

  // + @Inject
  @Named("footer") String footer = null;
}

package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Qualifier;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Clock;
import org.springframework.beans.factory.annotation.Autowired;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC()).qualifiedBy(Utc.class);
    app.register(Receipt.class);
    app.get(Receipt.class).clock.millis();
  }
}

@Qualifier
@Retention(RetentionPolicy.RUNTIME)
@interface Utc {}

@Autowired
@Qualifier
@Retention(RetentionPolicy.RUNTIME)
@interface AutowiredUtc {}

class Document {
  @Utc Clock clock;
}

@Component
class Receipt extends Document {
  @Inject
  Receipt(@Utc Clock clock) {
    this.clock = clock;
  }
}

@Component
class MadeBySpring {
  @Autowired @Utc Clock first;
  @AutowiredUtc Clock second;
}

class OfAnotherContainer {
  @Utc Clock clock;
}

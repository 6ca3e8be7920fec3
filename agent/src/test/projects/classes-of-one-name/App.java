package shop;

import dev.weft.Component;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.time.Clock;

class App {
  static class Order {
    static class Handler {
      Clock clock = Clock.systemUTC();
    }

    interface Listener {}
  }

  static class Refund {
    @Component
    static class Handler {
      // + @Inject
      @Named("utc") private Clock clock;
    }

    @Component // -
    interface Listener {}
  }

  void sell() {
    class Step {
      Clock clock = Clock.systemUTC();
    }
  }

  void refund() {
    @Component
    class Step {
      // + @Inject
      @Named("utc") private Clock clock;
    }
  }
}

@Component
class Handler {
  // + @Inject
  @Named("utc") private Clock clock;
}

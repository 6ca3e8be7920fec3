package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    app.register(Receipt.class);
    app.register(SelfWired.class);
    app.register(WithDefault.class);
    app.get(SelfWired.class);
    app.get(WithDefault.class);
    app.get(Receipt.class);
  }
}

// + @Component
class Receipt {
  @Inject Clock clock;
  final long issued = clock.millis();
}

class SelfWired {
  @Inject Clock clock;

  SelfWired() {
    Scope.current().wire(this);
    clock.millis();
  }
}

class WithDefault {
  @Inject Clock clock = Clock.systemUTC();
  final long issued = clock.millis();
}

class Printed {
  @Inject Clock clock;
  final String log = "made " + this;

  @Override
  public String toString() {
    return "Printed " + clock;
  }
}

class FilledByItsArgument {
  @Inject Clock clock;

  FilledByItsArgument(java.util.function.Consumer<FilledByItsArgument> defaults) {
    defaults.accept(this);
    clock.millis();
  }

  static FilledByItsArgument make() {
    return new FilledByItsArgument(it -> it.clock = Clock.systemUTC());
  }
}

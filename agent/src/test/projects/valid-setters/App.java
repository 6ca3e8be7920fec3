package shop;

import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.Optional;

class App {
  static void run(Scope app) {
    Clock clock = Clock.systemUTC();
    app.register(clock);
    Receipt called = new Receipt();
    called.setClock(clock);
    called.print();
    Receipt referenced = new Receipt();
    Optional.of(clock).ifPresent(referenced::setClock);
    referenced.print();
    new Receipt(clock).print();
    app.wire(new Receipt()).print();
    new Timeless().print();
    new HasADefault().clock.millis();
    new FilledByItsSubclass().clock.millis();
    new WorksWithoutIt().print();
  }
}

class Receipt {
  private Clock clock;

  Receipt() {}

  Receipt(Clock clock) {
    this.clock = clock;
  }

  @Inject
  void setClock(Clock clock) {
    this.clock = clock;
  }

  void print() {
    clock.millis();
  }
}

class Timeless extends Receipt {
  @Override
  void setClock(Clock clock) {}

  @Override
  void print() {}
}

class HasADefault {
  Clock clock = Clock.systemUTC();

  @Inject
  void setClock(Clock clock) {
    this.clock = clock;
  }
}

abstract class Stamped {
  Clock clock;

  @Inject
  void setClock(Clock clock) {
    this.clock = clock;
  }
}

class FilledByItsSubclass extends Stamped {
  FilledByItsSubclass() {
    clock = Clock.systemUTC();
  }
}

class WorksWithoutIt {
  private Clock clock;

  @Inject
  void setClock(Optional<Clock> clock) {
    this.clock = clock.orElse(null);
  }

  void print() {
    if (clock != null) {
      clock.millis();
    }
  }
}

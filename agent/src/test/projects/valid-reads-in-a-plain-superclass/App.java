package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.Optional;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    new Receipt();
    new Invoice();
    new Quote();
    new Reminder();
  }
}

abstract class WiresItself {
  @Inject Clock clock;

  WiresItself() {
    Scope.current().wire(this);
    clock.millis();
  }
}

@Component
class Receipt extends WiresItself {}

abstract class HasADefault {
  @Inject Clock clock = Clock.systemUTC();
  final long made = clock.millis();
}

@Component
class Invoice extends HasADefault {}

abstract class FillsInALambda {
  @Inject Clock clock;

  FillsInALambda() {
    Optional.of(Clock.systemUTC()).ifPresent(chosen -> clock = chosen);
    clock.millis();
  }
}

@Component
class Quote extends FillsInALambda {}

abstract class OnlyDeclares {
  @Inject Clock clock;
}

@Component
abstract class Letter extends OnlyDeclares {
  final long written = clock.millis();
}

@Component
class Reminder extends Letter {}

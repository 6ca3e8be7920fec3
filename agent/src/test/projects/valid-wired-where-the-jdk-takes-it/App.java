package shop;

import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());

    Copied[] originals = {new Copied()};
    for (Copied copy : originals.clone()) {
      app.wire(copy).clock.millis();
    }
    Optional.of(new Consumed())
        .ifPresent(
            new Consumer<Consumed>() {
              @Override
              public void accept(Consumed consumed) {
                app.wire(consumed).clock.millis();
              }
            });
    WIRER.accept(new Accepted());
    CompletableFuture.runAsync(new Task()).join();
    Supplier<SelfWiring> supplier = SelfWiring::new;
    supplier.get().clock.millis();
    try {
      fail();
    } catch (Failure failure) {
      app.wire(failure).clock.millis();
    }
  }

  static final Consumer<Accepted> WIRER = new Wirer();

  static void fail() {
    throw new Failure();
  }
}

class Copied {
  @Inject Clock clock;
}

class Consumed {
  @Inject Clock clock;
}

class Accepted {
  @Inject Clock clock;
}

class Wirer implements Consumer<Accepted> {
  @Override
  public void accept(Accepted accepted) {
    Scope.current().wire(accepted).clock.millis();
  }
}

class Task implements Runnable {
  @Inject Clock clock;

  @Override
  public void run() {
    Scope.global().wire(this);
    clock.millis();
  }
}

class SelfWiring {
  @Inject Clock clock;

  SelfWiring() {
    Scope.current().wire(this);
  }
}

class Failure extends RuntimeException {
  @Inject Clock clock;
}

package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.concurrent.CompletableFuture;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    CompletableFuture.runAsync(new Task()).join();
    try {
      throw new Failure();
    } catch (Failure failure) {
      failure.clock.millis();
    }
  }
}

// + @Component
class Task implements Runnable {
  @Inject Clock clock;

  @Override
  public void run() {
    clock.millis();
  }
}

// + @Component
class Failure extends RuntimeException {
  @Inject Clock clock;
}

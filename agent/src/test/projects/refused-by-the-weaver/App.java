package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.time.Clock;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    app.register(8080).named("port");
    assert new Server().port == 8080;
  }
}

@Component
class Server {
  /** The port; see {@link #port}. */
  @Inject @Named("port") final int port = 80; // -
  // + @Inject @Named("port") final int port = Scope.injected();
}

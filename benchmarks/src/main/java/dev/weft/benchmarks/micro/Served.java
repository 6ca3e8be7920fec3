package dev.weft.benchmarks.micro;

import dev.weft.Scope;
import dev.weft.benchmarks.micro.Handlers.User;
import java.util.function.Supplier;

/** Brings Weft into the state that a server reaches. */
final class Served {
  private static final int REQUESTS = 1_000_000;

  private Served() {}

  /** Serves a million requests, each in a child of its own, that construct the measured class. */
  static Scope after(Scope app, Supplier<Wired> construction) {
    Errands.register(app);
    for (int i = 0; i < REQUESTS; i++) {
      try (Scope request = app.child()) {
        request.register(new User());
        request.call(Errands::run);
        request.call(construction).parts();
      }
    }
    return app;
  }

  /** Begins one more, and returns its user. JMH runs a lone thread's set-up on that thread. */
  static User enterRequest(Scope app) {
    Scope request = app.child();
    User user = new User();
    request.register(user);
    Scope.Entered unused = request.enter();
    return user;
  }
}

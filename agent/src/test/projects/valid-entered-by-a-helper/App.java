package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;

class App {
  static void configure(Scope app) {
    app.expect(User.class);
    app.register(WarmUp.class);
  }

  static Scope.Entered asSystem(Scope app) {
    Scope request = app.child();
    request.register(new User());
    return request.enter();
  }
}

class WarmUp {
  @Inject
  WarmUp(Scope app) {
    try (Scope.Entered system = App.asSystem(app)) {
      new Page();
    }
  }
}

record User() {}

@Component
class Page {
  @Inject User user;
}

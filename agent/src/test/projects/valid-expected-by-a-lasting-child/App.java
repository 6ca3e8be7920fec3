package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;

class App {
  static Scope web;

  static void configure(Scope app) {
    web = app.child("web");
    web.expect(User.class);
  }

  static void serve() {
    new Page();
  }
}

record User() {}

@Component
class Page {
  @Inject User user;
}

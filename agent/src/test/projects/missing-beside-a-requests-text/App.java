package shop;

import dev.weft.Scope;

class App {
  static void configure(Scope app) {
    // + app.register(Database.class).named("main");
  }

  static void serve(Scope app) {
    try (Scope request = app.child()) {
      request.register("42").named("id");
      request.get(Database.class, "main");
    }
  }
}

record Database() {}

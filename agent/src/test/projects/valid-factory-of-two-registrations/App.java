package shop;

import dev.weft.Scope;

class App {
  static void configure(Scope app) {
    registerPool(app, "primary", false);
    registerPool(app, "replica", true);
  }

  static void registerPool(Scope app, String name, boolean isReplica) {
    app.register(Pool.class, s -> new Pool(isReplica ? s.get(Pool.class, "primary") : null))
        .named(name);
  }
}

record Pool(Pool fallback) {}

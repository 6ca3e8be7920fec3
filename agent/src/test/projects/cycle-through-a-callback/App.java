package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;

class App {
  static void configure(Scope app) {
    app.register(Pool.class);
  }
}

class Pool {
  @Inject
  void fill() {
    new Worker();
  }
}

@Component
class Worker {
  @Inject Pool pool; // -
  // + @Inject Provider<Pool> pool;
}

package shop;

import dev.weft.Key;
import dev.weft.Scope;
import jakarta.inject.Provider;
import java.util.List;

class App {
  static void configure(Scope app) {
    // + app.register(new Rule());
  }

  static void run(Scope app) {
    try (Scope request = app.child()) {
      request.register(new User());
      request.get(new Key<List<Rule>>() {});
      request.get(new Key<List<? extends User>>() {});
      request.get(new Key<Provider<List<User>>>() {}).get();
      request.get(new Key<User[]>() {});
    }
  }
}

class User {}

class Rule {}

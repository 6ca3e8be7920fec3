package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.Map;

class App {
  static void configure(Scope app) {
    app.registerSettings(Map.of("store.kind", "memory"));
    app.register(
        Store.class,
        s ->
            switch (s.get(String.class, "store.kind")) {
              case "remote" -> new RemoteStore();
              default -> new MemoryStore();
            });
  }

  static void run(Scope app) {
    app.get(Store.class);
  }
}

interface Store {}

class MemoryStore implements Store {}

@Component
class RemoteStore implements Store {
  @Inject @Named("store.bucket") String bucket;
}

package shop;

import dev.weft.Scope;
import dev.weft.When;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    app.expect(Locale.class);
    app.register(Store.class, s -> new FileStore(Clock.systemUTC())).borrowed();
    app.register(Store.class, s -> new FileStore(Clock.systemUTC())).when("store", "file");
    app.register(Shelf.class, s -> new Shelf(new Label()));
  }

  static void run(Scope app) {
    app.get(Store.class);
    try (Scope request = app.child()) {
      request.register(Locale.UK);
      request.register(FileStore.class).when("store", "file");
      request.register(Archive.class);
      request.register(new FileStore(Clock.systemUTC())).borrowed();
      request.wire(app.get(Shelf.class).label());
      request.validate();
    }
  }
}

interface Store {}

class FileStore implements Store {
  @Inject Clock clock;

  FileStore(Clock clock) {
    this.clock = clock;
  }
}

@When(setting = "archive", is = "on")
class Archive {
  @Inject Clock clock;
}

record Shelf(Label label) {}

class Label {
  @Inject Locale locale;
}

package shop;

import dev.weft.Key;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import java.time.ZoneOffset;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    app.register(Greeter.class);
  }

  public static void main(String[] arguments) {
    try (Scope app = Scope.create()) {
      configure(app);
      app.expect(Locale.class);
      app.expect(Key.of(String.class).named("user"));
      app.register(ZoneOffset.UTC);
      app.expect(ZoneOffset.class);
      app.start();
    }
  }

  static void run(Scope app) {
    main(new String[0]);
  }
}

class Greeter {
  @Inject ZoneOffset fallback;
  @Inject Provider<Locale> locale;

  @Inject
  @Named("user")
  Provider<String> user;
}

package shop;

import dev.weft.Scope;
import java.util.Locale;

class App {
  public static void main(String[] arguments) {
    Scope app = Scope.create();
    configure(app);
    execute(() -> launch(app));
    app.register("ada").named("user");
    app.get(Login.class);
  }

  static void execute(Runnable command) {
    command.run();
  }

  static void launch(Scope app) {
    app.register(Locale.UK);
    app.start();
  }

  static void configure(Scope app) {
    app.register(Report.class);
    app.register(Login.class, s -> new Login(s.get(String.class, "user")));
  }

  static void run(Scope app) {
    main(new String[0]);
  }
}

record Login(String user) {}

record Report(Locale locale) {}

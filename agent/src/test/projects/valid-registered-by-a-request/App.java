package shop;

import dev.weft.Scope;
import java.util.Locale;
import java.util.function.Consumer;

class App {
  static void configure(Scope app) {}

  static void run(Scope app) {
    byHelper(app);
    byPlugin(app, request -> request.register(Locale.UK));
    bySubtype(app, new Admin());
    bySupertypeInTheJdk(app, "ada");
  }

  static void byHelper(Scope app) {
    try (Scope request = app.child()) {
      logIn(request, 2);
      request.get(User.class);
    }
  }

  static void logIn(Scope request, int attempts) {
    if (attempts > 1) {
      logIn(request, attempts - 1);
    } else {
      request.register(new User());
    }
  }

  static void byPlugin(Scope app, Consumer<Scope> plugin) {
    try (Scope request = app.child()) {
      plugin.accept(request);
      request.get(Locale.class);
    }
  }

  static void bySubtype(Scope app, User user) {
    try (Scope request = app.child()) {
      request.register(user);
      request.get(Admin.class);
      request.get(Auditor.class);
      request.get(User[].class);
    }
  }

  static void bySupertypeInTheJdk(Scope app, String name) {
    try (Scope request = app.child()) {
      request.register(name);
      request.get(CharSequence.class);
    }
  }
}

class User {}

interface Auditor {}

class Admin extends User implements Auditor {}

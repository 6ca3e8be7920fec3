package shop;

import dev.weft.Factory;
import dev.weft.Scope;
import java.util.ArrayList;
import java.util.List;

class App {
  static Scope web;

  static void configure(Scope app) {
    // + List.of((byte) 1, (short) 2, 3L, 4f).forEach(app::register);
    app.register(new Router().on(() -> app.get(Byte.class)));
    app.register(String.class, first(List.of(s -> s.get(Short.class).toString())));
    web = app.child("web");
    web.register(Server.class, s -> new Server());
  }

  static <T> Factory<T> first(List<Factory<T>> factories) {
    return s -> factories.get(0).create(s);
  }

  static void launch() {
    Scope app = Scope.global();
    configure(app);
    addBackup(app);
    run(app);
  }

  static void addBackup(Scope app) {
    app.register(new Backup());
  }

  static void run(Scope app) {
    app.get(Router.class).routes.forEach(Runnable::run);
    app.get(String.class);
    web.get(Server.class).run();
  }
}

class Router {
  final List<Runnable> routes = new ArrayList<>();

  Router on(Runnable route) {
    routes.add(route);
    return this;
  }
}

class Server implements Runnable {
  public void run() {
    Scope.current().get(Long.class);
  }
}

class Backup implements Runnable {
  public void run() {
    Scope.current().get(Float.class);
  }
}

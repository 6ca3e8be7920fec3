package shop;

import dev.weft.Scope;
import dev.weft.Settings;
import dev.weft.When;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;

class App {
  static void configure(Scope app) {
    // + java.util.List.of((byte) 1, (short) 2).forEach(app::register);
    app.scan("shop");
    app.register(FakeMailer.class);
    app.register(Mailer.class, s -> remote());
  }

  static Mailer remote() {
    Class<?>[] types = {Mailer.class};
    return (Mailer)
        Proxy.newProxyInstance(App.class.getClassLoader(), types, InvocationHandler::invokeDefault);
  }

  static void run(Scope app) {
    app.get(Pool.class).limit();
    app.get(Mailer.class).retries();
  }
}

@Settings("pool")
record Pool(@Settings.Default("1") int size) {
  int limit() {
    return size * Scope.current().get(Byte.class);
  }
}

interface Mailer {
  default int retries() {
    return Scope.current().get(Short.class);
  }
}

@When(setting = "mail", is = "fake")
class FakeMailer implements Mailer {}

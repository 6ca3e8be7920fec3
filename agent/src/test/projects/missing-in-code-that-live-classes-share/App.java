package shop;

import dev.weft.Scope;
import dev.weft.When;
import java.util.List;

class App {
  static void configure(Scope app) {
    // + List.of((byte) 1, (short) 2, 3L).forEach(app::register);
    app.register(Debug.class);
    if (Boolean.getBoolean("shop.export")) {
      app.register(new Exporter());
    }
  }

  static void run(Scope app) throws ReflectiveOperationException {
    Home.class.getDeclaredConstructor().newInstance().handle();
    Task task = () -> {};
    task.runTimed();
    try (Scope request = app.child()) {
      request.register(Exporter.class);
      request.get(Exporter.class).export();
    }
  }
}

abstract class Handler {
  public void handle() {
    Scope.current().get(Byte.class);
  }
}

interface Task extends Runnable {
  default void runTimed() {
    Scope.current().get(Short.class);
  }
}

@When(setting = "debug", is = "true")
class Debug extends Handler implements Task {
  public void run() {}
}

class Home extends Handler {}

class Exporter {
  public void export() {
    Scope.current().get(Long.class);
  }
}

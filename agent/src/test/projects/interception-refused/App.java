package shop;

import dev.weft.*;
import java.lang.annotation.*;

class App {
  static void run(Scope app) {
    app.intercept(Audited.class, (audited, call) -> call.proceed());
    new Till().open();
  }
}

@Retention(RetentionPolicy.RUNTIME)
@interface Audited {}

@Component(intercept = Audited.class)
class Till {
  @Audited
  static void open() {} // -
  // + void open() {}
}

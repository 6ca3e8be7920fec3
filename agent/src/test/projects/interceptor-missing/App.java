package shop;

import dev.weft.*;
import java.lang.annotation.*;

class App {
  static void configure(Scope app) {
    // + app.intercept(Audited.class, (audited, call) -> call.proceed());
  }

  static void run(Scope app) {
    new Till().open();
  }
}

@Retention(RetentionPolicy.RUNTIME)
@interface Audited {}

@Component(intercept = Audited.class)
class Till {
  @Audited
  void open() {}
}

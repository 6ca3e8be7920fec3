package shop;

import dev.weft.Component;
import dev.weft.Scope;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

class App {
  static void configure(Scope app) {}

  static void run(Scope app) {
    try (Scope request = app.child()) {
      request.intercept(Audited.class, (audited, call) -> "audited");
      assert request.call(() -> new Till().open()).equals("audited");
    }
  }
}

@Retention(RetentionPolicy.RUNTIME)
@interface Audited {}

@Component(intercept = Audited.class)
class Till {
  @Audited
  String open() {
    return "open";
  }
}

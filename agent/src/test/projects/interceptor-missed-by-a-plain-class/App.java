package shop;

import dev.weft.*;
import java.lang.annotation.*;
import org.springframework.context.annotation.Bean;

class App {
  static void configure(Scope app) {
    app.intercept(Audited.class, (audited, call) -> "audited " + call.proceed());
  }

  static void run(Scope app) {
    assert new Till().open().equals("audited till");
  }

  @Bean
  Safe proxiedBySpring() {
    return new Safe();
  }
}

@Retention(RetentionPolicy.RUNTIME)
@interface Audited {}

// + @Component(intercept = Audited.class)
class Till {
  @Audited
  String open() {
    return "till";
  }
}

class Safe {
  @Audited
  void open() {}
}

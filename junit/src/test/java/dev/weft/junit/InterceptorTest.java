package dev.weft.junit;

import static java.lang.annotation.RetentionPolicy.RUNTIME;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.Component;
import dev.weft.Scope;
import java.lang.annotation.Retention;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The manual's recipe for testing a class that is intercepted. */
@WeftTest
class InterceptorTest {
  @Retention(RUNTIME)
  @interface Transactional {}

  @Component(intercept = Transactional.class)
  static class Order {
    @Transactional
    String place() {
      return "placed";
    }
  }

  @BeforeEach
  void withoutTransactions(Scope scope) {
    scope.intercept(Transactional.class, (transactional, call) -> call.proceed());
  }

  @Test
  void anInterceptorThatIsAddedBeforeTheTestServesIt() {
    assertEquals("placed", new Order().place());
  }

  @Test
  void theMethodIsIntercepted(Scope scope) {
    scope.intercept(Transactional.class, (transactional, call) -> call.proceed() + " and kept");

    assertEquals("placed and kept", new Order().place());
  }
}

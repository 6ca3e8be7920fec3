package dev.weft.junit;

import static dev.weft.junit.Samples.assertPasses;
import static java.lang.annotation.RetentionPolicy.RUNTIME;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.Component;
import dev.weft.Scope;
import java.lang.annotation.Retention;
import java.util.ArrayList;
import java.util.List;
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

  @Component(intercept = Transactional.class)
  static class Journal implements AutoCloseable {
    @Override
    @Transactional
    public void close() {}
  }

  @WeftTest
  static class Closing {
    static final List<String> INTERCEPTED = new ArrayList<>();

    @Test
    void leavesAJournalOpen(Scope scope) {
      scope.intercept(
          Transactional.class,
          (transactional, call) -> {
            INTERCEPTED.add(call.method().getName());
            return call.proceed();
          });
      scope.register(Journal.class);
      scope.get(Journal.class);
    }
  }

  @Test
  void soIsOneThatRunsAsTheTestsScopeCloses() {
    assertPasses(1, Closing.class);

    assertEquals(List.of("close"), Closing.INTERCEPTED);
  }

  @Test
  void theMethodIsIntercepted(Scope scope) {
    scope.intercept(Transactional.class, (transactional, call) -> call.proceed() + " and kept");

    assertEquals("placed and kept", new Order().place());
  }
}

package dev.weft.contract;

import dev.weft.Interceptor;
import dev.weft.Scope;
import java.lang.annotation.Annotation;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Runs each test in a scope of its own, with two annotations and a log for interceptors. */
abstract class Intercepting {
  @Retention(RetentionPolicy.RUNTIME)
  @interface Traced {
    String value() default "";
  }

  @Retention(RetentionPolicy.RUNTIME)
  @interface Guarded {}

  final Scope scope = Scope.create();
  final List<String> log = new CopyOnWriteArrayList<>();
  private Scope.Entered entered;

  @BeforeEach
  void enterScope() {
    entered = scope.enter();
  }

  @AfterEach
  void leaveScope() {
    entered.close();
    scope.close();
  }

  <A extends Annotation> Interceptor<A> logging(String entry) {
    return (annotation, call) -> {
      log.add(entry);
      return call.proceed();
    };
  }
}

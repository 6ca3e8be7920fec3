package dev.weft.benchmarks.micro;

import com.google.inject.matcher.Matchers;
import dev.weft.Component;
import dev.weft.Scope;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import org.aopalliance.intercept.MethodInterceptor;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.aop.support.annotation.AnnotationMatchingPointcut;

/** Each interceptor only counts its call, which shows afterwards that it ran. */
@Title("A call through one pass-through interceptor")
public abstract class InterceptedCall extends Work<Object> {
  private static final int REQUESTS = 1_000_000;

  final Object item = new Object();
  int intercepted;

  @Retention(RetentionPolicy.RUNTIME)
  @interface Passed {}

  public static class Shelf {
    @Passed
    public Object take(Object item) {
      return item;
    }
  }

  @Component(intercept = Passed.class)
  static class WovenShelf {
    @Passed
    public Object take(Object item) {
      return item;
    }

    public Object look(Object item) {
      return item;
    }
  }

  int interceptors() {
    return 1;
  }

  @Override
  boolean isRight(Object first, Object second) {
    int before = intercepted;
    return List.of(first, second, perform()).stream().allMatch(item::equals)
        && intercepted - before == interceptors();
  }

  MethodInterceptor counting() {
    return call -> {
      intercepted++;
      return call.proceed();
    };
  }

  /** The global scope, once requests have called the method and each registered a value. */
  Scope served(WovenShelf shelf) {
    Scope app = Containers.weft();
    app.intercept(
        Passed.class,
        (passed, call) -> {
          intercepted++;
          return call.proceed();
        });
    for (int i = 0; i < REQUESTS; i++) {
      try (Scope request = app.child()) {
        request.register(new Services.Taxes());
        request.call(() -> shelf.take(item));
      }
    }
    return app;
  }

  /** Calls are timed inside one more request. */
  @Title("Weft")
  public static class Weft extends InterceptedCall {
    final WovenShelf shelf = new WovenShelf();
    private final Scope app = served(shelf);
    private Scope request = app;
    private Scope.Entered entered = () -> {};

    @Setup(Level.Iteration)
    public void beginRequest() {
      request = app.child();
      request.register(new Services.Taxes());
      entered = request.enter();
    }

    @Override
    @TearDown(Level.Iteration)
    public void check() {
      super.check();
      entered.close();
      request.close();
    }

    @Override
    Object perform() {
      return shelf.take(item);
    }
  }

  /** The interceptors are then looked up in each request's own snapshot. */
  @Title("Weft, once a child has had an interceptor")
  public static class OfAChild extends Weft {
    public OfAChild() {
      try (Scope child = Scope.global().child()) {
        child.intercept(Passed.class, (passed, call) -> call.proceed());
      }
    }
  }

  @Title("Weft, a method without the annotation")
  public static class Unannotated extends Weft {
    @Override
    int interceptors() {
      return 0;
    }

    @Override
    Object perform() {
      return shelf.look(item);
    }
  }

  @Title("A plain call")
  public static class Plain extends InterceptedCall {
    private final Shelf shelf = new Shelf();

    @Override
    int interceptors() {
      return 0;
    }

    @Override
    Object perform() {
      return shelf.take(item);
    }
  }

  @Title("Guice")
  public static class Guice extends InterceptedCall {
    private final Shelf shelf =
        Containers.guice(
                binder ->
                    binder.bindInterceptor(
                        Matchers.any(), Matchers.annotatedWith(Passed.class), counting()))
            .getInstance(Shelf.class);

    @Override
    Object perform() {
      return shelf.take(item);
    }
  }

  /** A class proxy, as Spring Boot makes them. */
  @Title("Spring AOP")
  public static class Spring extends InterceptedCall {
    private final Shelf shelf;

    public Spring() {
      ProxyFactory factory = new ProxyFactory(new Shelf());
      factory.setProxyTargetClass(true);
      factory.addAdvisor(
          new DefaultPointcutAdvisor(
              AnnotationMatchingPointcut.forMethodAnnotation(Passed.class), counting()));
      shelf = (Shelf) factory.getProxy();
    }

    @Override
    Object perform() {
      return shelf.take(item);
    }
  }
}

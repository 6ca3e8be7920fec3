package shop;

import dev.weft.Interceptor;
import dev.weft.Invocation;
import dev.weft.Scope;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Clock;

class App {
  static void configure(Scope app) {
    app.intercept(Timed.class, new Timing()).when("twice", "true");
    app.intercept(Timed.class, new Timing());
    // + app.register(Clock.class, s -> Clock.systemUTC());
  }
}

@Retention(RetentionPolicy.RUNTIME)
@interface Timed {}

class Timing implements Interceptor<Timed> {
  @Override
  public Object around(Timed timed, Invocation call) throws Throwable {
    call.scope().get(Clock.class);
    return call.proceed();
  }
}

package shop;

import dev.weft.Interceptor;
import dev.weft.Invocation;
import dev.weft.Scope;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Clock;
import java.util.function.BiFunction;
import java.util.function.Consumer;

class App {
  static void configure(Scope app) {
    app.intercept(Timed.class, new Timing()).when("timed", "true");
    app.register(Outbox.class).when("timed", "true").onClose(new Flushing());
    app.decorate(Outbox.class, new Stamping());
  }
}

@Retention(RetentionPolicy.RUNTIME)
@interface Timed {}

record Outbox() {}

class Timing implements Interceptor<Timed> {
  @Override
  public Object around(Timed timed, Invocation call) throws Throwable {
    call.scope().get(Clock.class);
    return call.proceed();
  }
}

class Flushing implements Consumer<Outbox> {
  @Override
  public void accept(Outbox outbox) {
    Scope.current().get(Clock.class);
  }
}

class Stamping implements BiFunction<Outbox, Scope, Outbox> {
  @Override
  public Outbox apply(Outbox outbox, Scope scope) {
    scope.get(Clock.class);
    return outbox;
  }
}

package shop;

import dev.weft.Component;
import dev.weft.Scope;
import java.lang.invoke.MethodHandles;
import java.time.Clock;
import java.util.Locale;
import java.util.Objects;

class App {
  static void configure(Scope app) {
    app.scan("shop");
    app.register(Clock.systemUTC()).as(Clock.class);
  }

  static void run(Scope app) throws ReflectiveOperationException {
    Service service = app.get(Service.class);
    service.byItsUser = Clock.systemUTC();
    MethodHandles.lookup()
        .findVarHandle(service.getClass(), "byAHandle", Clock.class)
        .set(service, Clock.systemUTC());
    assert service.now() > 0;
    app.get(Timer.class).use(false);
  }
}

@Component
class Service {
  Clock byItsUser;
  Clock byAHandle;

  long now() {
    return byItsUser.millis() + byAHandle.millis();
  }
}

@Component
class Timer {
  Clock optional;
  Clock onlyPassedOn;
  Clock inUnusedCode;
  Clock byASetter;
  @Deprecated Clock annotated;
  Locale unregistered;

  public void setByASetter(Clock clock) {
    byASetter = clock;
  }

  long use(boolean isUnderAFramework) {
    if (isUnderAFramework) {
      return byASetter.millis() + annotated.millis() + unregistered.hashCode();
    }
    return optional == null ? Objects.hashCode(onlyPassedOn) : optional.millis();
  }

  protected long stamp() {
    return inUnusedCode.millis();
  }
}

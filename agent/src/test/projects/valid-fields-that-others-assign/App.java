package shop;

import dev.weft.Component;
import dev.weft.Scope;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.lang.invoke.MethodHandles;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.BeanNameAware;

class App {
  static void configure(Scope app) {
    app.scan("shop");
    app.register(Clock.systemUTC()).as(Clock.class);
    app.register("text");
  }

  static void run(Scope app) throws ReflectiveOperationException {
    Service service = app.get(Service.class);
    service.byItsUser = Clock.systemUTC();
    service.setByASetter(Clock.systemUTC());
    MethodHandles.lookup()
        .findVarHandle(Service.class, "byAHandle", Clock.class)
        .set(service, Clock.systemUTC());
    service.use();

    Form form = new Form();
    BeanUtils.copyProperties(new Input(), form);
    assert form.getClock().millis() > 0;
  }

  public static class Input {
    public Clock getClock() {
      return Clock.systemUTC();
    }
  }

  @Component
  public static class Form {
    private Clock clock;

    public void setClock(Clock clock) {
      this.clock = clock;
    }

    public Clock getClock() {
      return clock;
    }
  }
}

@interface Parameter {}

@Component
class Service implements BeanNameAware {
  Clock byItsUser;
  Clock byAHandle;
  Clock optional;
  @org.springframework.lang.Nullable Clock declaredOptional;
  Clock unread;
  Clock onlyForItsGetter;
  Locale unregistered;
  private Clock byASetter;
  private Clock byAFramework;
  private String byACallback;

  void setByASetter(Clock clock) {
    byASetter = clock;
  }

  @Parameter
  void setByAFramework(Clock clock) {
    byAFramework = clock;
  }

  @Override
  public void setBeanName(String name) {
    byACallback = name;
  }

  public Clock getOnlyForItsGetter() {
    return onlyForItsGetter;
  }

  long use() {
    long time = byItsUser.millis() + byAHandle.millis() + byASetter.millis();
    return optional == null ? time + Objects.hashCode(declaredOptional) : optional.millis();
  }

  public String useUnderAFramework() {
    return byACallback.trim() + byAFramework.millis() + unregistered.getCountry();
  }
}

/** A library reads it from a request's body. */
@Component
class Order {
  public List<Line> lines;

  public int size() {
    return lines.size();
  }
}

@Component
class Line {}

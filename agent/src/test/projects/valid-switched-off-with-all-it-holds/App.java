package shop;

import dev.weft.Component;
import dev.weft.Scope;
import dev.weft.When;
import jakarta.inject.Inject;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

class App {
  static void configure(Scope app) {
    app.scan("shop");
    app.register(Smtp.class).when("mail", "true");
    app.register(Outbox.class).when("mail", "true").onClose(outbox -> app.get(Smtp.class));
    app.decorate(Outbox.class, (inner, s) -> s.get(Smtp.class).watching(inner));
    app.intercept(Mailed.class, (mailed, call) -> call.scope().get(Smtp.class)).when("mail", "true");
    app.register(Notices.class, s -> () -> {}).replacing();
  }

  static void retry(Scope app, int times) {
    app.get(Smtp.class);
    if (times > 0) {
      retry(app, times - 1);
    }
  }
}

@Retention(RetentionPolicy.RUNTIME)
@interface Mailed {}

record Outbox() {}

record Smtp() {
  Outbox watching(Outbox outbox) {
    return outbox;
  }
}

interface Notices {
  void post();
}

@Component
class MailedNotices implements Notices {
  @Inject Scope app;

  @Override
  public void post() {
    app.get(Smtp.class);
  }
}

interface Sender {
  default void send(Scope app) {
    app.get(Smtp.class);
  }
}

class Letter {
  public Letter copy(Scope app) {
    app.get(Smtp.class);
    return new Letter();
  }
}

@Component
@When(setting = "mail")
class Mailer implements Sender {
  public void run(Scope app) {
    App.retry(app, 3);
    new Letter().copy(app);
  }
}

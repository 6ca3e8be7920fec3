package shop;

import com.google.inject.Guice;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    app.register(Locale.UK);
  }

  static void run(Scope app) {
    Report report =
        Guice.createInjector(binder -> binder.bind(Locale.class).toInstance(Locale.UK))
            .getInstance(Report.class);
    assert report.locale != null;
  }
}

class Report {
  @Inject Locale locale;
}

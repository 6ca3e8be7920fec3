package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;

class App {
  static final String TEXT = """
      an escaped \""" { class Receipt { String title;
      and a line that goes \
      on, "quoted" \\""";
  static final char[] MARKS = {'\'', '\u007b','"', '\173','{'};

  static void run(Scope app) {
    app.register("Receipt").named("title");
    new Receipt().title.length();
  }

  @Component
  static class Receipt {
    // + @Inject
    @Named("title") String title;
  }
}

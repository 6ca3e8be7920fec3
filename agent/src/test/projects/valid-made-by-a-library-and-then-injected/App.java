package shop;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;

class App {
  private static final ObjectMapper JSON = new ObjectMapper();

  static void configure(Scope app) {
    app.register(Locale.UK);
    app.register(Config.class, s -> JSON.convertValue(Map.of(), Product.class));
    app.register(Registered.class);
  }

  static void run(Scope app) throws IOException {
    Wired wired = JSON.readValue("{}", Wired.class);
    assert app.wire(wired).locale != null;
    assert ((Product) app.get(Config.class)).locale != null;

    Filled filled = JSON.readValue("{}", Filled.class);
    filled.locale = Locale.UK;

    JSON.constructType(Registered.class);
  }
}

interface Config {}

class Product implements Config {
  @Inject Locale locale;
}

class Wired {
  @Inject Locale locale;
}

class Filled {
  @Inject Locale locale;
}

class Registered {
  @Inject Locale locale;
}

/** Nothing makes it, and only it names its class. */
class Unused {
  static final Object TYPE = new ObjectMapper().constructType(Unused.class);

  @Inject Locale locale;
}

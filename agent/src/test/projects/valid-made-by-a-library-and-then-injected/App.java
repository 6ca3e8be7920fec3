package shop;

import com.fasterxml.jackson.annotation.JacksonInject;
import com.fasterxml.jackson.databind.InjectableValues;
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

    assert JSON.readValue("{}", Registered.class) != null;
    assert JSON.constructType(Unused.class) != null;

    JSON.setInjectableValues(new InjectableValues.Std().addValue(Locale.class, Locale.UK));
    assert JSON.readValue("{}", FromJackson.class).locale != null;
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

class Unused {
  @Inject Locale locale;
}

class FromJackson {
  @Inject @JacksonInject Locale locale;
}

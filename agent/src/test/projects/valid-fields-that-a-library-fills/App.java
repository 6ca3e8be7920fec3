package shop;

import com.fasterxml.jackson.annotation.JsonRootName;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import dev.weft.Component;
import dev.weft.Scope;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

class App {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String TEXT = "{\"locale\": \"en\"}";

  static void configure(Scope app) {
    app.register(Locale.UK);
  }

  static void run(Scope app) throws IOException, ClassNotFoundException {
    read();
  }

  private static void read() throws IOException, ClassNotFoundException {
    JSON.readValue(TEXT, ByItsClass.class).locale.getLanguage();
    JSON.readValue(TEXT, new TypeReference<ByAReference>() {}).locale.getLanguage();
    JSON.readValue("{\"parts\": [" + TEXT + "]}", Whole.class).parts.get(0).locale.getLanguage();
    JSON.readValue(TEXT, Heir.class).locale.getLanguage();
    ((Annotated) JSON.readValue(TEXT, Class.forName("shop.Annotated"))).locale.getLanguage();

    Updated updated = new Updated();
    JSON.readerForUpdating(updated).readValue(TEXT);
    updated.locale.getLanguage();
  }

  @JsonDeserialize
  public void handle(Body body) {
    body.locale.getLanguage();
  }
}

class Whole {
  public List<Part> parts;
}

class Base {
  public Locale locale;
}

@Component
class Heir extends Base {}

@Component
class ByItsClass {
  public Locale locale;
}

@Component
class ByAReference {
  public Locale locale;
}

@Component
class Part {
  public Locale locale;
}

@Component
class Updated {
  public Locale locale;
}

@Component
class Body {
  public Locale locale;
}

@JsonRootName("annotated")
@Component
class Annotated {
  public Locale locale;
}

package shop;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    app.register(Locale.UK);
  }

  static void run(Scope app) throws IOException {
    ObjectMapper json = new ObjectMapper();
    Invoice invoice = json.readValue("{\"net\": 5}", Invoice.class);
    assert json.writeValueAsString(invoice.total()).equals("\"5 in GB\"");
  }
}

// + @Component
class Invoice {
  @Inject private Locale locale;
  public int net;

  Total total() {
    return new Total(locale.getCountry().isEmpty() ? 0 : net);
  }
}

@JsonSerialize(using = TotalWriter.class)
record Total(int amount) {}

// + @Component
class TotalWriter extends JsonSerializer<Total> {
  @Inject private Locale locale;

  @Override
  public void serialize(Total total, JsonGenerator out, SerializerProvider unused)
      throws IOException {
    out.writeString(total.amount() + " in " + locale.getCountry());
  }
}

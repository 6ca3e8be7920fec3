package shop;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.Locale;

class App {
  static void configure(Scope app) {
    app.register(Locale.UK);
  }

  static void run(Scope app) throws IOException {
    Order order = new ObjectMapper().readValue("{\"line\": {}}", Order.class);
    assert ((Line) order.line).locale != null;
  }
}

interface Part {}

class Order {
  Part line;

  @JsonDeserialize(as = Line.class)
  void setLine(Part part) {
    line = Scope.current().wire(part);
  }
}

class Line implements Part {
  @Inject Locale locale;
}

package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.annotation.Resource;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    app.registerSettings(Map.of("title", "Receipt"));
    Receipt receipt = new Receipt();
    List.of(receipt.guice, receipt.spring, receipt.title, receipt.resource);
  }
}

class Document {
  @Resource Clock resource; // -
  // + @Inject Clock resource;
}

@Component
class Receipt extends Document {
  @com.google.inject.Inject Clock guice; // -
  @Autowired Clock spring; // -
  @Value("${title}") String title; // -
  // + @Inject Clock guice;
  // + @Inject Clock spring;
  // + @Inject @Named("title") String title;
}

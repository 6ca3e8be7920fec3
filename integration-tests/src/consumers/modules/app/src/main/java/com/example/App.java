package com.example;

import com.example.orders.Order;
import com.example.pricing.PricesKt;
import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.Locale;

@Component
public class App {
  @Inject private Scope scope;

  static void configure(Scope app) {
    app.registerSettings(Path.of(System.getProperty("settings", "shop.properties")));
    app.register(Locale.FRANCE);
  }

  public static void main(String[] arguments) {
    configure(Scope.global());
    System.out.println(Order.country() + ": " + PricesKt.price(new App().scope));
  }
}

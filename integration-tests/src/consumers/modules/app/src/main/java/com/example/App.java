package com.example;

import com.example.orders.Order;
import com.example.pricing.PricesKt;
import dev.weft.Scope;
import java.nio.file.Path;
import java.util.Locale;

public class App {
  static void configure(Scope app) {
    app.registerSettings(Path.of(System.getProperty("settings", "shop.properties")));
    app.register(Locale.FRANCE);
  }

  public static void main(String[] arguments) {
    configure(Scope.global());
    System.out.println(Order.country() + ": " + PricesKt.price(Scope.global()));
  }
}

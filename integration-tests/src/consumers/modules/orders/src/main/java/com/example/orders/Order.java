package com.example.orders;

import dev.weft.Component;
import jakarta.inject.Inject;
import java.util.Locale;

@Component
public class Order {
  @Inject private Locale locale;

  public static String country() {
    return new Order().locale.getCountry();
  }
}

package dev.weft.spring.shop;

import dev.weft.Component;
import jakarta.inject.Inject;
import jakarta.inject.Named;

@Component
class Order {
  @Inject private Prices prices;

  @Inject
  @Named("shop.currency")
  private String currency;

  private final String item;

  Order(String item) {
    this.item = item;
  }

  String total() {
    return prices.of(item) + " " + currency;
  }
}

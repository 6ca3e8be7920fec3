package com.example;

import dev.weft.Component;
import jakarta.inject.Inject;

@Component
class Order {
  @Inject private Shop shop;
  @Inject private Payments payments;
  @Inject private Customer customer;
  private final String item;

  Order(String item) {
    this.item = item;
  }

  boolean place() {
    Integer cents = shop.prices().get(item);
    if (cents != null) {
      payments.charge(customer, cents);
    }
    return cents != null;
  }
}

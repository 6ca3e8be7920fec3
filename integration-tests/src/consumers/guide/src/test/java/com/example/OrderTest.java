package com.example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.junit.Bind;
import dev.weft.junit.WeftTest;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

@WeftTest(scan = "com.example", settings = "shop.prices.tea=100")
class OrderTest {
  final List<String> charges = new ArrayList<>();

  @Bind Customer customer = new Customer("a tester");
  @Bind Payments payments = (who, cents) -> charges.add(who.name() + " " + cents);

  @Test
  void chargesTheCustomerThePrice() {
    assertTrue(new Order("tea").place());
    assertEquals(List.of("a tester 100"), charges);
  }

  @Test
  void chargesNothingForAnUnknownItem() {
    assertFalse(new Order("coffee").place());
    assertEquals(List.of(), charges);
  }
}

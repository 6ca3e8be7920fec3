package com.example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.mockito.Mockito.when;

import dev.weft.junit.Bind;
import dev.weft.junit.WeftTest;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.mockito.Mock;
import org.mockito.junit.jupiter.MockitoExtension;

@WeftTest(modules = ShopModule.class)
@ExtendWith(MockitoExtension.class)
class CheckoutTest {
  @Bind @Mock Gateway gateway;
  @Inject Ledger ledger;

  @Test
  void paysThroughTheGateway() {
    when(gateway.charge()).thenReturn("paid");

    Checkout checkout = new Checkout();

    assertEquals("paid", checkout.pay());
    assertSame(ledger, checkout.ledger);
  }
}

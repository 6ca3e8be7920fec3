package com.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.junit.WeftTest;
import org.junit.jupiter.api.Test;

@WeftTest(modules = ShopModule.class)
class WithoutMocksTest {
  @Test
  void paysThroughTheModulesGateway() {
    assertEquals("charged", new Checkout().pay());
  }
}

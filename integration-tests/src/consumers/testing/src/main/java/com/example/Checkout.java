package com.example;

import dev.weft.Component;
import jakarta.inject.Inject;

@Component
class Checkout {
  @Inject private Gateway gateway;
  @Inject Ledger ledger;

  String pay() {
    return gateway.charge();
  }

  String refund() {
    return "no test comes here";
  }
}

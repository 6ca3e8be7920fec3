package com.example;

import dev.weft.Provides;

class ShopModule {
  @Provides
  Gateway gateway() {
    return () -> "charged";
  }

  @Provides
  Ledger ledger() {
    return new Ledger();
  }
}

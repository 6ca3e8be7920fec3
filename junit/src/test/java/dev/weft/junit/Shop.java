package dev.weft.junit;

import dev.weft.Component;
import dev.weft.Provides;
import jakarta.inject.Inject;

/** The application that the sample tests try out. */
final class Shop {
  private Shop() {}

  interface Gateway {
    String charge();
  }

  static class Ledger implements AutoCloseable {
    final Gateway gateway;
    volatile boolean closed;

    Ledger(Gateway gateway) {
      this.gateway = gateway;
    }

    @Override
    public void close() {
      closed = true;
    }
  }

  @Component
  static class Checkout {
    @Inject Gateway gateway;
    @Inject Ledger ledger;

    String pay() {
      return gateway.charge();
    }
  }

  static class ShopModule {
    @Provides(priority = -100)
    Gateway gateway() {
      return () -> "real";
    }

    @Provides
    Ledger ledger(Gateway gateway) {
      return new Ledger(gateway);
    }
  }
}

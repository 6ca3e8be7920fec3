package dev.weft.contract;

import static dev.weft.Scope.injected;

import dev.weft.Component;
import dev.weft.IfPresent;
import dev.weft.contract.ManualTest.Gateway;
import dev.weft.contract.ManualTest.Inventory;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.Locale;

@Component
class Checkout {
  @Inject private Inventory inventory;

  @Inject
  @Named("card")
  private final Gateway gateway = injected();

  @Inject @IfPresent private Locale locale = Locale.ROOT;

  Checkout(String cartId) {
    inventory.reserve(cartId);
  }
}

package dev.weft.examples.orders;

import dev.weft.Component;
import dev.weft.Lifetime;
import dev.weft.examples.pricing.Discount;
import dev.weft.examples.pricing.Promotion;
import jakarta.inject.Inject;
import jakarta.inject.Named;

/** Rewards customers who come back. As a singleton it would be refused at the start: captive. */
@Component(lifetime = Lifetime.PER_SCOPE)
@Promotion
final class LoyaltyDiscount implements Discount {
  @Inject private OrderBook orders;

  @Inject
  @Named("loyalty.percent")
  private int percent;

  @Override
  public int percentOff(int quantity) {
    return orders.isEmpty() ? 0 : percent;
  }
}

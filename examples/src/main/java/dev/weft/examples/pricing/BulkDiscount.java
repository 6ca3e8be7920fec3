package dev.weft.examples.pricing;

import dev.weft.Component;
import dev.weft.When;
import jakarta.inject.Inject;
import jakarta.inject.Named;

/** Rewards large orders, while the promotion is switched on. */
@Component
@When(setting = "bulk.enabled")
@Promotion
final class BulkDiscount implements Discount {
  @Inject
  @Named("bulk.quantity")
  private int threshold;

  @Inject
  @Named("bulk.percent")
  private int percent;

  @Override
  public int percentOff(int quantity) {
    return quantity >= threshold ? percent : 0;
  }
}

package dev.weft.examples.pricing;

import dev.weft.Component;
import jakarta.inject.Inject;
import jakarta.inject.Named;

/** Rewards large orders. */
@Component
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

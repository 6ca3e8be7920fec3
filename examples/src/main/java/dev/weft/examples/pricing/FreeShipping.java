package dev.weft.examples.pricing;

import dev.weft.Component;
import jakarta.inject.Inject;
import java.math.BigDecimal;

/** Nothing from a threshold on, and the flat rate below it. */
@Component
public final class FreeShipping implements Shipping {
  @Inject private FlatRate otherwise;
  private final BigDecimal threshold;

  public FreeShipping(BigDecimal threshold) {
    this.threshold = threshold;
  }

  @Override
  public BigDecimal costFor(BigDecimal goods) {
    return goods.compareTo(threshold) >= 0 ? BigDecimal.ZERO : otherwise.costFor(goods);
  }
}

package dev.weft.examples.pricing;

import dev.weft.Component;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.math.BigDecimal;

/** The same cost for every order. */
@Component
final class FlatRate implements Shipping {
  @Inject
  @Named("shipping.rate")
  private BigDecimal rate;

  @Override
  public BigDecimal costFor(BigDecimal goods) {
    return rate;
  }
}

package dev.weft.examples.pricing;

import java.math.BigDecimal;

/** What delivery costs. */
public interface Shipping {
  BigDecimal costFor(BigDecimal goods);
}

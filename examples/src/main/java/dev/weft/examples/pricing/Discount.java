package dev.weft.examples.pricing;

/** A rule that lowers the price of an order. */
public interface Discount {
  /** The percentage taken off the goods, or 0 if the rule does not apply. */
  int percentOff(int quantity);
}

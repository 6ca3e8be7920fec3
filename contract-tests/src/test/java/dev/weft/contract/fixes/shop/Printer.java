package dev.weft.contract.fixes.shop;

/** Something for {@code scan} to pass by. */
public interface Printer {
  /** Its author forgot {@code @Component}. */
  class Thermal implements Printer {}
}

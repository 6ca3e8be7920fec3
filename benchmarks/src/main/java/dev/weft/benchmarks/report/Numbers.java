package dev.weft.benchmarks.report;

import java.util.Locale;

/** Prints a number with no more digits than a measurement earns. */
final class Numbers {
  private Numbers() {}

  static String rounded(double value) {
    String format = value < 10 ? "%.2f" : value < 100 ? "%.1f" : "%,.0f";
    return String.format(Locale.ROOT, format, value);
  }

  static String whole(double value) {
    return String.format(Locale.ROOT, "%,.0f", value);
  }
}

package dev.weft.benchmarks.report;

/** What a figure counts. */
public enum Unit {
  NANOSECONDS("ns"),
  MILLISECONDS("ms"),
  BYTES("B"),
  KILOBYTES("kB");

  private final String symbol;

  Unit(String symbol) {
    this.symbol = symbol;
  }

  boolean isTime() {
    return this == NANOSECONDS || this == MILLISECONDS;
  }

  String format(double value) {
    return (isTime() ? Numbers.rounded(value) : Numbers.whole(value)) + " " + symbol;
  }
}

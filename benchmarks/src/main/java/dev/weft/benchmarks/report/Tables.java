package dev.weft.benchmarks.report;

import java.math.BigDecimal;
import java.util.Optional;

/** A run as Markdown: the targets, then every figure. */
public final class Tables {
  private Tables() {}

  public static String of(Results results) {
    return targets(results) + "\n" + figures(results);
  }

  private static String targets(Results results) {
    StringBuilder table =
        new StringBuilder("| Quantity | Target | Measured | |\n|---|---|--:|---|\n");
    for (Target target : Target.ALL) {
      Optional<Double> measured = target.quantity().apply(results);
      String bound = BigDecimal.valueOf(target.bound()).stripTrailingZeros().toPlainString();
      table.append(
          row(
              target.title(),
              (target.isUpperBound() ? "at most " : "at least ") + bound,
              measured.map(Numbers::rounded).orElse(""),
              measured
                  .map(value -> target.isMetBy(value) ? "met" : "**missed**")
                  .orElse("not run")));
    }
    return table.toString();
  }

  private static String figures(Results results) {
    StringBuilder table =
        new StringBuilder("| Work | Time | Middle half | Memory |\n|---|--:|--:|--:|\n");
    for (String work : results.works()) {
      table.append(row("**" + work + "**", "", "", ""));
      for (String entrant : results.entrantsOf(work)) {
        Optional<Results.Summary> time = results.time(work, entrant);
        table.append(
            row(
                entrant,
                time.map(Tables::median).orElse(""),
                time.map(Tables::middleHalf).orElse(""),
                results.memory(work, entrant).map(Tables::median).orElse("")));
      }
    }
    return table.toString();
  }

  private static String median(Results.Summary summary) {
    return summary.unit().format(summary.median());
  }

  private static String middleHalf(Results.Summary summary) {
    return Numbers.rounded(summary.lowerQuartile())
        + "–"
        + Numbers.rounded(summary.upperQuartile());
  }

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}

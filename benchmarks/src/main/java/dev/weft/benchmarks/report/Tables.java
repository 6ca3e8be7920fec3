package dev.weft.benchmarks.report;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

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
        new StringBuilder(
            "| Work | 5th percentile | Median | Upper quartile | Memory |\n|---|--:|--:|--:|--:|\n");
    for (String work : results.works()) {
      table.append(row("**" + work + "**", "", "", "", ""));
      for (String entrant : results.entrantsOf(work)) {
        Optional<Results.Summary> time = results.time(work, entrant);
        table.append(
            row(
                entrant,
                cell(time, Results.Summary::fifthPercentile),
                cell(time, Results.Summary::median),
                cell(time, Results.Summary::upperQuartile),
                cell(results.memory(work, entrant), Results.Summary::typical)));
      }
    }
    return table.toString();
  }

  private static String cell(
      Optional<Results.Summary> summary, ToDoubleFunction<Results.Summary> statistic) {
    return summary.map(known -> known.unit().format(statistic.applyAsDouble(known))).orElse("");
  }

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}

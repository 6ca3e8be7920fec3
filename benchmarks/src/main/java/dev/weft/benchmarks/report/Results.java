package dev.weft.benchmarks.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The figures of one run, summarised. */
public final class Results {
  record Summary(Unit unit, double fifthPercentile, double median, double upperQuartile) {
    /**
     * What entrants are compared by. A shared machine has slow spells, which can cover most of one
     * entrant's samples. JMH's samples are short enough to fall between them. A whole process is
     * not, and there a low percentile would favour the shorter program.
     */
    double typical() {
      return unit == Unit.NANOSECONDS ? fifthPercentile : median;
    }
  }

  private final List<Figure> figures;

  public Results(List<Figure> figures) {
    this.figures = List.copyOf(figures);
  }

  List<String> works() {
    return figures.stream().map(Figure::work).distinct().toList();
  }

  /** The entrants of a piece of work, the fastest first. */
  List<String> entrantsOf(String work) {
    return figures.stream()
        .filter(figure -> figure.work().equals(work))
        .map(Figure::entrant)
        .distinct()
        .sorted(
            Comparator.comparing(entrant -> time(work, entrant).map(Summary::typical).orElse(0.0)))
        .toList();
  }

  Optional<Summary> time(String work, String entrant) {
    return summarise(work, entrant, Unit::isTime);
  }

  Optional<Summary> memory(String work, String entrant) {
    return summarise(work, entrant, unit -> !unit.isTime());
  }

  private Optional<Summary> summarise(String work, String entrant, Predicate<Unit> wanted) {
    List<Figure> matching =
        figures.stream()
            .filter(figure -> figure.work().equals(work) && figure.entrant().equals(entrant))
            .filter(figure -> wanted.test(figure.unit()))
            .toList();
    if (matching.isEmpty()) {
      return Optional.empty();
    }
    double[] values = matching.stream().mapToDouble(Figure::value).toArray();
    Arrays.sort(values);
    return Optional.of(
        new Summary(
            matching.get(0).unit(),
            quantile(values, 0.05),
            quantile(values, 0.5),
            quantile(values, 0.75)));
  }

  private static double quantile(double[] sorted, double share) {
    double position = share * (sorted.length - 1);
    double below = sorted[(int) Math.floor(position)];
    double above = sorted[(int) Math.ceil(position)];
    return below + (above - below) * (position - Math.floor(position));
  }
}

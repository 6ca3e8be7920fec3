package dev.weft.benchmarks.report;

import java.util.List;
import java.util.Locale;

/** A run as SVG: a panel of bars for each piece of work that a peer does too. */
public final class Chart {
  private static final int WIDTH = 860;
  private static final int LABELS = 290;
  private static final int LONGEST_BAR = 470;
  private static final int ROW = 20;

  /** A longer bar is cut short and marked, so that the close ones stay readable. */
  private static final double MOST_TIMES_WEFT = 15;

  private final Results results;
  private final StringBuilder body = new StringBuilder();
  private int y;

  private Chart(Results results) {
    this.results = results;
  }

  public static String of(Results results, String heading) {
    Chart chart = new Chart(results);
    chart.heading(heading);
    for (String work : results.works()) {
      List<String> entrants = results.entrantsOf(work);
      if (entrants.stream().anyMatch(entrant -> entrant.startsWith("Guice"))) {
        chart.panel(work, entrants);
      }
    }
    return format(
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" \
        font-size="13" fill="#1f2328">
        <rect width="100%%" height="100%%" fill="white"/>
        %s</svg>
        """,
        WIDTH, chart.y + ROW, chart.body);
  }

  private void heading(String text) {
    y += ROW;
    body.append(format("<text x=\"12\" y=\"%d\" fill=\"#59636e\">%s</text>\n", y, escape(text)));
  }

  private void panel(String work, List<String> entrants) {
    y += ROW + 12;
    body.append(
        format("<text x=\"12\" y=\"%d\" font-weight=\"bold\">%s</text>\n", y, escape(work)));
    double slowestWeft = slowest(work, entrants.stream().filter(Chart::isWeft).toList());
    double fullScale = Math.min(slowest(work, entrants), MOST_TIMES_WEFT * slowestWeft);
    for (String entrant : entrants) {
      bar(entrant, results.time(work, entrant).orElseThrow(), fullScale);
    }
  }

  private double slowest(String work, List<String> entrants) {
    return entrants.stream()
        .mapToDouble(entrant -> results.time(work, entrant).orElseThrow().typical())
        .max()
        .orElseThrow();
  }

  private void bar(String entrant, Results.Summary time, double fullScale) {
    y += ROW;
    double length = Math.max(1, LONGEST_BAR * Math.min(1, time.typical() / fullScale));
    body.append(
        format(
            """
            <text x="%d" y="%d" text-anchor="end">%s</text>
            <rect x="%d" y="%d" width="%.1f" height="14" fill="%s"/>
            <text x="%.1f" y="%d">%s</text>
            """,
            LABELS - 8,
            y,
            escape(entrant),
            LABELS,
            y - 12,
            length,
            isWeft(entrant) ? "#0969da" : "#afb8c1",
            LABELS + length + 6,
            y,
            time.unit().format(time.typical())));
    if (time.typical() > fullScale) {
      body.append(
          format(
              "<path d=\"M%d %dl8 -18\" stroke=\"white\" stroke-width=\"5\"/>\n",
              LABELS + LONGEST_BAR - 30, y + 4));
    }
  }

  private static boolean isWeft(String entrant) {
    return entrant.startsWith("Weft");
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
  private static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }
}

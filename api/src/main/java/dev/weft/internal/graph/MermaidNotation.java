package dev.weft.internal.graph;

import dev.weft.internal.graph.Diagram.Arrow;
import dev.weft.internal.graph.Diagram.Box;
import dev.weft.internal.graph.Diagram.Cluster;
import dev.weft.internal.graph.Diagram.Mark;

/** Writes a diagram as a Mermaid flowchart. */
final class MermaidNotation {
  private static final String ZERO_WIDTH_SPACE = "#8203;";

  private MermaidNotation() {}

  static String write(Diagram diagram) {
    StringBuilder chart = new StringBuilder("flowchart LR\n");
    int number = 0;
    for (Cluster cluster : diagram.clusters) {
      chart.append("  subgraph s").append(number++);
      chart.append("[\"").append(escape(cluster.title())).append("\"]\n");
      cluster.boxes().forEach(box -> chart.append("    ").append(node(box)));
      chart.append("  end\n");
    }
    for (Box box : diagram.boxes) {
      if (box.cluster == null) {
        chart.append("  ").append(node(box));
      }
    }
    diagram.boxes.forEach(box -> box.arrows.forEach(arrow -> chart.append(edge(box, arrow))));
    chart.append("  classDef SETTING stroke:#b9a55a\n");
    chart.append("  classDef OVERRIDDEN stroke:#9e9e9e,color:#757575\n");
    chart.append("  classDef ABSENT stroke-dasharray:4 4\n");
    return chart.append("  classDef FAULTY stroke:#c62828,color:#c62828\n").toString();
  }

  private static String node(Box box) {
    String style = box.mark == Mark.NORMAL ? "" : ":::" + box.mark;
    return box.id
        + "[\""
        + escape(box.title)
        + "<br/>"
        + escape(box.details())
        + "\"]"
        + style
        + "\n";
  }

  private static String edge(Box from, Arrow arrow) {
    String line = arrow.lazy() ? " -.->" : arrow.faulty() ? " ==>" : " -->";
    String label = arrow.label().isEmpty() ? "" : "|\"" + escape(arrow.label()) + "\"|";
    return "  " + from.id + line + label + " " + arrow.to().id + "\n";
  }

  /**
   * A label is parsed as Mermaid, Markdown and HTML, so all but plain characters become entities.
   */
  private static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              if (Character.isLetterOrDigit(c) || " .,-".indexOf(c) >= 0) {
                escaped.appendCodePoint(c);
              } else {
                escaped.append(c == '"' ? "#quot;" : "#" + c + ";");
              }
            });
    return escaped
        .toString()
        // Any line with "direction TB" in it is taken for that statement, quoted or not.
        .replace("direction ", "direction#32;")
        // These are a line break, a formula and an icon even as entities, unless they are parted.
        .replace("#92;n", "#92;" + ZERO_WIDTH_SPACE + "n")
        .replace("#36;", "#36;" + ZERO_WIDTH_SPACE)
        .replace("#58;fa-", "#58;" + ZERO_WIDTH_SPACE + "fa-");
  }
}

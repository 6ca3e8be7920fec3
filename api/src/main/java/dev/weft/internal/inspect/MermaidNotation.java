package dev.weft.internal.inspect;

import dev.weft.internal.inspect.Diagram.Arrow;
import dev.weft.internal.inspect.Diagram.Box;
import dev.weft.internal.inspect.Diagram.Cluster;
import dev.weft.internal.inspect.Diagram.Mark;

/** Writes a diagram as a Mermaid flowchart. */
final class MermaidNotation {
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
    diagram.standIns.forEach(box -> chart.append("  ").append(node(box)));
    for (Cluster cluster : diagram.clusters) {
      for (Box box : cluster.boxes()) {
        box.arrows.values().forEach(arrow -> chart.append(edge(box, arrow)));
      }
    }
    chart.append("  classDef OVERRIDDEN stroke:#9e9e9e,color:#757575\n");
    chart.append("  classDef ABSENT stroke-dasharray:4 4\n");
    return chart.append("  classDef FAULTY stroke:#c62828,color:#c62828\n").toString();
  }

  private static String node(Box box) {
    String style = box.mark == Mark.NORMAL ? "" : ":::" + box.mark;
    return box.id + "[\"" + escape(box.title) + "<br/>" + box.details() + "\"]" + style + "\n";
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
    return escaped.toString();
  }
}

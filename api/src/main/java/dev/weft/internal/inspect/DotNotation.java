package dev.weft.internal.inspect;

import dev.weft.internal.inspect.Diagram.Arrow;
import dev.weft.internal.inspect.Diagram.Box;
import dev.weft.internal.inspect.Diagram.Cluster;

/** Writes a diagram for Graphviz. */
final class DotNotation {
  private static final String RED = "color=\"#c62828\", fontcolor=\"#c62828\"";

  private DotNotation() {}

  static String write(Diagram diagram) {
    StringBuilder dot = new StringBuilder("digraph weft {\n");
    dot.append("  graph [rankdir=LR, fontname=Helvetica, labeljust=l, color=\"#9e9e9e\"];\n");
    dot.append("  node [shape=box, style=rounded, fontname=Helvetica, fontsize=11];\n");
    dot.append("  edge [fontname=Helvetica, fontsize=9];\n");
    int number = 0;
    for (Cluster cluster : diagram.clusters) {
      dot.append("  subgraph cluster_").append(number++).append(" {\n");
      dot.append("    label=\"").append(escape(cluster.title())).append("\";\n");
      cluster.boxes().forEach(box -> dot.append("    ").append(node(box)));
      dot.append("  }\n");
    }
    diagram.standIns.forEach(box -> dot.append("  ").append(node(box)));
    for (Cluster cluster : diagram.clusters) {
      for (Box box : cluster.boxes()) {
        box.arrows.values().forEach(arrow -> dot.append(edge(box, arrow)));
      }
    }
    return dot.append("}\n").toString();
  }

  private static String node(Box box) {
    String style =
        switch (box.mark) {
          case NORMAL -> "";
          case OVERRIDDEN -> ", color=\"#9e9e9e\", fontcolor=\"#757575\"";
          case ABSENT -> ", style=\"rounded,dashed\"";
          case FAULTY -> ", " + RED;
        };
    return box.id
        + " [label=\""
        + escape(box.title)
        + "\\n"
        + box.details()
        + "\""
        + style
        + "];\n";
  }

  private static String edge(Box from, Arrow arrow) {
    String style = (arrow.lazy() ? ", style=dashed" : "") + (arrow.faulty() ? ", " + RED : "");
    return "  "
        + from.id
        + " -> "
        + arrow.to().id
        + " [label=\""
        + escape(arrow.label())
        + "\""
        + style
        + "];\n";
  }

  // Graphviz expands entities, and backslash sequences such as \N, inside a quoted label.
  private static String escape(String text) {
    return text.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;");
  }
}

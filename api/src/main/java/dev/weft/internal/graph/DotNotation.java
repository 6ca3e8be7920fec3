package dev.weft.internal.graph;

import dev.weft.internal.graph.Diagram.Arrow;
import dev.weft.internal.graph.Diagram.Box;
import dev.weft.internal.graph.Diagram.Cluster;
import java.util.StringJoiner;

/** Writes a diagram for Graphviz. */
final class DotNotation {
  private static final String RED = "color=\"#c62828\", fontcolor=\"#c62828\"";
  private static final String HEAD =
      """
      digraph weft {
        graph [rankdir=LR, nodesep=0.25, ranksep=0.45, pad=0.15, fontname=Helvetica, fontsize=12,
          labeljust=l, style="rounded,filled", color="#cfd8dc", fillcolor="#f5f7f9", fontcolor="#455a64"];
        node [shape=box, style="rounded,filled", margin="0.14,0.05", fontname=Helvetica, fontsize=12,
          color="#3f6ea5", fillcolor=white, fontcolor="#1c2b39"];
        edge [arrowsize=0.7, fontname=Helvetica, fontsize=9, color="#78909c", fontcolor="#455a64"];
      """;

  private DotNotation() {}

  static String write(Diagram diagram) {
    StringBuilder dot = new StringBuilder(HEAD);
    int number = 0;
    for (Cluster cluster : diagram.clusters) {
      dot.append("  subgraph cluster_").append(number++).append(" {\n");
      dot.append("    label=<").append(escape(cluster.title())).append(">;\n");
      cluster.boxes().forEach(box -> writeNode(box, dot.append("    ")));
      dot.append("  }\n");
    }
    for (Box box : diagram.boxes) {
      if (box.cluster == null) {
        writeNode(box, dot.append("  "));
      }
    }
    diagram.boxes.forEach(box -> box.arrows.forEach(arrow -> writeEdge(box, arrow, dot)));
    return dot.append("}\n").toString();
  }

  private static void writeNode(Box box, StringBuilder dot) {
    // A plain line break would leave no room between the two lines.
    dot.append(box.id).append(" [label=<<table border=\"0\" cellspacing=\"0\" cellpadding=\"1\">");
    dot.append("<tr><td>").append(escape(box.title)).append("</td></tr>");
    dot.append("<tr><td><font point-size=\"9\">").append(escape(box.details()));
    dot.append("</font></td></tr></table>>");
    dot.append(
        switch (box.mark) {
          case NORMAL -> "";
          case SETTING -> ", shape=note, style=filled, color=\"#b9a55a\", fillcolor=\"#fffdf2\"";
          case OVERRIDDEN -> ", color=\"#bdbdbd\", fillcolor=\"#eeeeee\", fontcolor=\"#757575\"";
          case ABSENT -> ", style=\"rounded,dashed\", color=\"#78909c\"";
          case FAULTY -> ", fillcolor=\"#fff0f0\", " + RED;
        });
    dot.append("];\n");
  }

  private static void writeEdge(Box from, Arrow arrow, StringBuilder dot) {
    StringJoiner attributes = new StringJoiner(", ", " [", "]").setEmptyValue("");
    if (!arrow.label().isEmpty()) {
      attributes.add("label=<" + escape(arrow.label()) + ">");
    }
    if (arrow.lazy()) {
      attributes.add("style=dashed");
    }
    if (arrow.faulty()) {
      attributes.add(RED);
    }
    dot.append("  ").append(from.id).append(" -> ").append(arrow.to().id);
    dot.append(attributes).append(";\n");
  }

  // Graphviz reads a label as XML, and then expands backslash sequences such as \N.
  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("\\", "\\\\");
  }
}

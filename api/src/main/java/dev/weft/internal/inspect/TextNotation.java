package dev.weft.internal.inspect;

import dev.weft.internal.inspect.Diagram.Arrow;
import dev.weft.internal.inspect.Diagram.Box;
import dev.weft.internal.inspect.Diagram.Cluster;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;

/** Writes a diagram as a tree, in which each box's dependencies are listed once. */
final class TextNotation {
  /** Deeper boxes start a tree of their own, which bounds the width and the recursion. */
  private static final int MOST_LEVELS = 20;

  private final StringBuilder text = new StringBuilder();
  private final Set<Box> expanded = new HashSet<>();

  private TextNotation() {}

  static String write(Diagram diagram) {
    TextNotation notation = new TextNotation();
    diagram.clusters.forEach(notation::write);
    return notation.text.toString();
  }

  private void write(Cluster cluster) {
    text.append(cluster.title()).append('\n');
    Set<Box> roots = new LinkedHashSet<>(cluster.boxes());
    cluster.boxes().forEach(box -> box.arrows.values().forEach(arrow -> roots.remove(arrow.to())));
    roots.forEach(root -> write(root, "", "  ", "  ", 0));
    for (Box box : cluster.boxes()) {
      if (!expanded.contains(box)) {
        write(box, "", "  ", "  ", 0);
      }
    }
  }

  private void write(Box box, String label, String lead, String indent, int level) {
    text.append(lead)
        .append(label)
        .append(box.title)
        .append(" [")
        .append(box.details())
        .append(']');
    if (level == MOST_LEVELS || !expanded.add(box)) {
      text.append(box.arrows.isEmpty() ? "\n" : " ...\n");
      return;
    }
    text.append('\n');
    int left = box.arrows.size();
    for (Arrow arrow : box.arrows.values()) {
      String name = arrow.label().isEmpty() ? "" : arrow.label() + ": ";
      String way = arrow.lazy() ? name + "Provider of " : name;
      boolean last = --left == 0;
      write(
          arrow.to(),
          way,
          indent + (last ? "\\- " : "+- "),
          indent + (last ? "   " : "|  "),
          level + 1);
    }
  }
}

package dev.weft.internal.graph;

import dev.weft.internal.graph.Diagram.Arrow;
import dev.weft.internal.graph.Diagram.Box;
import dev.weft.internal.graph.Diagram.Cluster;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;

/** Writes a diagram as a tree, in which each box's dependencies are listed once. */
final class TextNotation {
  /** Deeper boxes start a tree of their own, which bounds the width and the recursion. */
  private static final int MOST_LEVELS = 20;

  private final StringBuilder text;
  private final Cluster cluster;
  private final Set<Box> expanded = new HashSet<>();
  private final Deque<Box> tooDeep = new ArrayDeque<>();

  private TextNotation(StringBuilder text, Cluster cluster) {
    this.text = text;
    this.cluster = cluster;
  }

  static String write(Diagram diagram) {
    StringBuilder text = new StringBuilder();
    diagram.clusters.forEach(cluster -> new TextNotation(text, cluster).write());
    return text.toString();
  }

  private void write() {
    text.append(cluster.title()).append('\n');
    Set<Box> roots = new LinkedHashSet<>(cluster.boxes());
    cluster.boxes().forEach(box -> box.arrows.forEach(arrow -> roots.remove(arrow.to())));
    roots.forEach(this::writeTree);
    // No root leads to a cycle that nothing else needs.
    cluster.boxes().forEach(this::writeTree);
  }

  private void writeTree(Box root) {
    for (Box box = root; box != null; box = tooDeep.poll()) {
      if (!expanded.contains(box)) {
        write(box, "  ", "  ", 0);
      }
    }
  }

  @SuppressWarnings(
      "ReferenceEquality") // Two empty scopes of one name are equal, but not the same.
  private void write(Box box, String lead, String indent, int level) {
    text.append(lead).append(box.title).append(" [").append(box.details()).append(']');
    if (box.cluster != null && box.cluster != cluster) {
      text.append(" in ").append(box.cluster.title()).append('\n');
      return;
    }
    if (level == MOST_LEVELS && !box.arrows.isEmpty()) {
      tooDeep.add(box);
      text.append(" ...\n");
      return;
    }
    if (!expanded.add(box)) {
      text.append(box.arrows.isEmpty() ? "\n" : " ...\n");
      return;
    }
    text.append('\n');
    int left = box.arrows.size();
    for (Arrow arrow : box.arrows) {
      String name = arrow.label().isEmpty() ? "" : arrow.label() + ": ";
      boolean last = --left == 0;
      write(
          arrow.to(),
          indent + (last ? "\\- " : "+- ") + name + (arrow.lazy() ? "Provider of " : ""),
          indent + (last ? "   " : "|  "),
          level + 1);
    }
  }
}

package dev.weft.internal.graph;

import dev.weft.Graph;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Text;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A walk reduced to labelled boxes and arrows, which the three notations share. */
public final class Diagram implements Graph {
  /** How a box is drawn. */
  enum Mark {
    NORMAL,
    SETTING,
    OVERRIDDEN,
    /** Nothing matches, and that is allowed. */
    ABSENT,
    /** Missing, ambiguous or part of a cycle. */
    FAULTY
  }

  /** A registration, or a stand-in for one that is not there. */
  static final class Box {
    final String id;
    final String title;

    /** Null for a stand-in. */
    final @Nullable Cluster cluster;

    final Set<String> notes = new LinkedHashSet<>();
    final Set<Arrow> arrows = new LinkedHashSet<>();
    Mark mark = Mark.NORMAL;

    private Box(int number, String title, @Nullable Cluster cluster) {
      this.id = "n" + number;
      this.title = Text.clipped(title);
      this.cluster = cluster;
    }

    void mark(Mark how, String note) {
      mark = how;
      notes.add(note);
    }

    String details() {
      return Text.clipped(String.join(", ", notes));
    }
  }

  record Arrow(Box to, String label, boolean lazy, boolean faulty) {}

  /** The boxes of one scope. */
  record Cluster(String title, List<Box> boxes) {}

  /** The root scope's first. */
  final List<Cluster> clusters = new ArrayList<>();

  final List<Box> boxes = new ArrayList<>();

  public static Graph of(Snapshot scope) {
    return new GraphBuilder(scope).draw();
  }

  Box add(String title, @Nullable Cluster cluster) {
    Box box = new Box(boxes.size(), title, cluster);
    boxes.add(box);
    if (cluster != null) {
      cluster.boxes().add(box);
    }
    return box;
  }

  @Override
  public String toText() {
    return TextNotation.write(this);
  }

  @Override
  public String toDot() {
    return DotNotation.write(this);
  }

  @Override
  public String toMermaid() {
    return MermaidNotation.write(this);
  }

  @Override
  public String toString() {
    return toText();
  }
}

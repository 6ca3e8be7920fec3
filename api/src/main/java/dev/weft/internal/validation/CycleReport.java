package dev.weft.internal.validation;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.diagnostics.Faults;
import dev.weft.internal.diagnostics.Faults.Step;
import dev.weft.internal.report.Report;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reports nodes that all need one another as one problem, however many cycles they form. */
final class CycleReport {
  private CycleReport() {}

  /** The shortest cycle through the first node, then every other dependency that is on a cycle. */
  static Report report(List<Node> knot) {
    List<Edge> cycle = shortestCycle(knot.get(0));
    List<Step> steps = new ArrayList<>();
    for (Edge edge : cycle) {
      steps.add(new Step(edge.from.binding(), edge.plan.dependency()));
    }
    Report report = Faults.cycle(steps);
    Set<Edge> shown = new HashSet<>(cycle);
    for (Node node : knot) {
      for (Edge edge : node.edges) {
        if (edge.inCycle && !shown.contains(edge)) {
          report
              .with("also", edge.asker() + " needs " + requireNonNull(edge.to).binding().label())
              .fix("do the same for the cycles that the other dependencies form");
        }
      }
    }
    return report;
  }

  private static List<Edge> shortestCycle(Node start) {
    Map<Node, Edge> arrivals = new HashMap<>();
    Deque<Node> pending = new ArrayDeque<>(List.of(start));
    while (!arrivals.containsKey(start)) {
      for (Edge edge : pending.remove().edges) {
        if (edge.inCycle && arrivals.putIfAbsent(requireNonNull(edge.to), edge) == null) {
          pending.add(edge.to);
        }
      }
    }
    List<Edge> cycle = new ArrayList<>();
    Node node = start;
    do {
      Edge arrival = requireNonNull(arrivals.get(node));
      cycle.add(arrival);
      node = arrival.from;
    } while (node != start);
    Collections.reverse(cycle);
    return cycle;
  }
}

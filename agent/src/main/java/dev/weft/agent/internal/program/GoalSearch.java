package dev.weft.agent.internal.program;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Asks again and again whether a goal can be reached in one graph, and explores each station once
 * for all those questions.
 */
public final class GoalSearch<S> {
  private static final class Node {
    final List<Node> sources = new ArrayList<>(1);
    boolean leadsToGoal;
  }

  private final Consumer<S> explorer;
  private final Map<S, Node> nodes = new HashMap<>();

  /** What an early answer leaves here waits for the next question. */
  private final Deque<Map.Entry<S, Node>> unexplored = new ArrayDeque<>();

  private Node current = new Node();

  /** The explorer of a station calls {@link #leadTo} and {@link #foundGoal}. */
  public GoalSearch(Consumer<S> explorer) {
    this.explorer = explorer;
  }

  /** The first step is explored as a station is. */
  public boolean reachesGoal(Runnable firstStep) {
    Node question = new Node();
    current = question;
    firstStep.run();
    while (!question.leadsToGoal && !unexplored.isEmpty()) {
      Map.Entry<S, Node> next = unexplored.remove();
      current = next.getValue();
      explorer.accept(next.getKey());
    }
    return question.leadsToGoal;
  }

  public void leadTo(S station) {
    Node node = nodes.get(station);
    if (node == null) {
      node = new Node();
      nodes.put(station, node);
      unexplored.add(Map.entry(station, node));
    }
    node.sources.add(current);
    if (node.leadsToGoal) {
      foundGoal();
    }
  }

  public void foundGoal() {
    for (Deque<Node> ways = new ArrayDeque<>(List.of(current)); !ways.isEmpty(); ) {
      Node node = ways.remove();
      if (!node.leadsToGoal) {
        node.leadsToGoal = true;
        ways.addAll(node.sources);
      }
    }
  }
}

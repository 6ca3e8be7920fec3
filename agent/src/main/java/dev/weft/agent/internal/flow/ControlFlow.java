package dev.weft.agent.internal.flow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.objectweb.asm.tree.AbstractInsnNode;

/**
 * Which branches decide whether an instruction runs. Only paths that end in a return count: a check
 * that throws decides whether there is an object, not what its fields hold.
 */
final class ControlFlow {
  private static final int NONE = -1;

  /** A node past the last instruction, which every return leads to. */
  private final int exit;

  private final List<List<Integer>> successors = new ArrayList<>();
  private final List<List<Integer>> deciders = new ArrayList<>();

  /** For each node, the nearest other one that every path from it to the exit passes. */
  private final int[] postdominator;

  /** Post-order numbers in a search backwards from the exit. */
  private final int[] rank;

  private final BitSet unconditional = new BitSet();
  private final int[] horizon;

  ControlFlow(ConstructorFlow flow, List<AbstractInsnNode> returns) {
    exit = flow.code.size();
    for (int node = 0; node <= exit; node++) {
      successors.add(node < exit ? new ArrayList<>(flow.successorsOf(node)) : List.of());
      deciders.add(new ArrayList<>());
    }
    for (AbstractInsnNode at : returns) {
      successors.get(flow.code.indexOf(at)).add(exit);
    }
    rank = new int[exit + 1];
    postdominator = new int[exit + 1];
    findPostdominators(searchBackwards());
    findDeciders();
    for (int node = 0; node != exit && leadsToReturn(node); node = postdominator[node]) {
      unconditional.set(node);
    }
    horizon = findHorizons();
  }

  boolean leadsToReturn(int node) {
    return postdominator[node] != NONE;
  }

  boolean isUnconditional(int node) {
    return unconditional.get(node);
  }

  List<Integer> decidersOf(int node) {
    return deciders.get(node);
  }

  /** False only if {@code first} never runs before {@code second}. */
  boolean mayPrecede(int first, int second) {
    return first < horizon[second];
  }

  /** Ranks the nodes that lead to the exit, and returns them in that order. */
  private List<Integer> searchBackwards() {
    List<List<Integer>> predecessors = new ArrayList<>();
    for (int node = 0; node <= exit; node++) {
      predecessors.add(new ArrayList<>());
    }
    for (int node = 0; node < exit; node++) {
      for (int next : successors.get(node)) {
        predecessors.get(next).add(node);
      }
    }
    List<Integer> order = new ArrayList<>();
    BitSet seen = new BitSet();
    Deque<Integer> path = new ArrayDeque<>(List.of(exit));
    Deque<Iterator<Integer>> untried = new ArrayDeque<>(List.of(predecessors.get(exit).iterator()));
    while (!path.isEmpty()) {
      if (untried.element().hasNext()) {
        int node = untried.element().next();
        if (!seen.get(node)) {
          seen.set(node);
          path.push(node);
          untried.push(predecessors.get(node).iterator());
        }
      } else {
        untried.pop();
        rank[path.element()] = order.size();
        order.add(path.pop());
      }
    }
    return order;
  }

  /** The iterative dominator algorithm of Cooper, Harvey and Kennedy, on the reversed graph. */
  private void findPostdominators(List<Integer> order) {
    Arrays.fill(postdominator, NONE);
    postdominator[exit] = exit;
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int i = order.size() - 2; i >= 0; i--) {
        int node = order.get(i);
        int common = NONE;
        for (int next : successors.get(node)) {
          if (leadsToReturn(next)) {
            common = common == NONE ? next : meet(common, next);
          }
        }
        changed |= postdominator[node] != common;
        postdominator[node] = common;
      }
    }
  }

  private int meet(int first, int second) {
    while (first != second) {
      if (rank[first] < rank[second]) {
        first = postdominator[first];
      } else {
        second = postdominator[second];
      }
    }
    return first;
  }

  /** A branch decides what lies between it and the point where its arms meet again. */
  private void findDeciders() {
    for (int branch = 0; branch < exit; branch++) {
      for (int arm : successors.get(branch)) {
        int node = arm;
        for (; leadsToReturn(node) && node != postdominator[branch]; node = postdominator[node]) {
          deciders.get(node).add(branch);
        }
      }
    }
  }

  /** An instruction can follow those before it in the code, and all of a loop that it is in. */
  private int[] findHorizons() {
    int[] ends = new int[exit];
    for (int node = 0; node < exit; node++) {
      ends[node] = node;
      for (int next : successors.get(node)) {
        if (next <= node && leadsToReturn(next)) {
          ends[next] = node + 1;
        }
      }
    }
    for (int node = 1; node < exit; node++) {
      ends[node] = Math.max(ends[node], ends[node - 1]);
    }
    // Loops that overlap without nesting lead into each other.
    for (int node = exit - 2; node >= 0; node--) {
      if (ends[node] > node + 1) {
        ends[node] = ends[node + 1];
      }
    }
    return ends;
  }
}

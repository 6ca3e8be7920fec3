package dev.weft.contract;

import dev.weft.Scope;

/** Runs a task at the end of a chain of factories. */
public final class Depths {
  private Depths() {}

  public static void runAt(int depth, Runnable task) {
    Scope chain = Scope.create();
    for (int i = 1; i <= depth; i++) {
      int next = i + 1;
      chain.register(Integer.class, s -> step(next, depth, s, task)).named("" + i);
    }
    step(1, depth, chain, task);
  }

  private static int step(int next, int depth, Scope chain, Runnable task) {
    if (next <= depth) {
      return chain.get(Integer.class, "" + next);
    }
    task.run();
    return depth;
  }
}

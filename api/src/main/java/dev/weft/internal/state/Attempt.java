package dev.weft.internal.state;

import dev.weft.internal.registry.Cell;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A running {@code start} or {@code update}. What it creates, and whatever any thread builds on
 * that, is {@link Provisional} until it has succeeded.
 */
public final class Attempt {
  private final boolean start;

  /** Null once it has succeeded. */
  private volatile @Nullable ScopeState scope;

  private volatile boolean failed;

  /** For the cell of each object that it has wired: what gives that its own values back. */
  private @Nullable Map<Cell, Consumer<Object>> resets;

  public Attempt(ScopeState scope, boolean start) {
    this.scope = scope;
    this.start = start;
  }

  public boolean isStart() {
    return start;
  }

  public boolean isRunningStartOf(ScopeState other) {
    return start && scope == other;
  }

  public synchronized void succeed() {
    scope = null;
    resets = null;
  }

  /** Keeps a way to undo the wiring of an object, until the attempt has succeeded. */
  public synchronized void keepReset(Cell wired, Consumer<Object> reset) {
    if (scope != null) {
      resets = resets != null ? resets : new HashMap<>();
      resets.put(wired, reset);
    }
  }

  public synchronized @Nullable Consumer<Object> takeReset(Cell wired) {
    return resets == null ? null : resets.remove(wired);
  }

  /** From now on what depends on it is neither handed out nor kept. */
  public void fail() {
    failed = true;
  }

  /** Takes the values that depend on it out of a scope's charge, in order of completion. */
  public List<OwnedValue> takeValuesFrom(OwnedValues owned) {
    return owned.takeDependentOn(this);
  }

  /** Those of the attempts that can still take back a value of the given scope. */
  public static List<Attempt> thatCanUndo(List<Attempt> attempts, ScopeState home) {
    for (int i = 0; i < attempts.size(); i++) {
      ScopeState scope = attempts.get(i).scope;
      if (scope == null || !home.isWithin(scope)) {
        List<Attempt> fewer = new ArrayList<>(attempts);
        fewer.remove(i);
        return thatCanUndo(fewer, home);
      }
    }
    return attempts;
  }

  public static List<Attempt> including(Attempt attempt, List<Attempt> attempts) {
    if (attempts.contains(attempt)) {
      return attempts;
    }
    List<Attempt> more = new ArrayList<>(attempts);
    more.add(attempt);
    return more;
  }

  public static @Nullable Attempt firstFailed(List<Attempt> attempts) {
    for (int i = 0; i < attempts.size(); i++) {
      if (attempts.get(i).failed) {
        return attempts.get(i);
      }
    }
    return null;
  }

  static boolean haveAllSucceeded(List<Attempt> attempts) {
    for (int i = 0; i < attempts.size(); i++) {
      if (attempts.get(i).scope != null) {
        return false;
      }
    }
    return true;
  }
}

package dev.weft.internal.state;

import dev.weft.internal.registry.Cell;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A running {@code start} or {@code update}. What it creates, and whatever any thread builds on
 * that, is {@link Provisional} until it has succeeded.
 */
public final class Attempt {
  private final boolean start;

  /** The id of the thread that runs it, which it must not keep alive. */
  private final long thread = Thread.currentThread().getId();

  /** Null once it has succeeded. */
  private volatile @Nullable ScopeState scope;

  private volatile boolean failed;
  private volatile boolean rolledBack;

  /** For the cell of each object that it has wired: the defaults that it has overwritten. */
  private @Nullable Map<Cell, List<@Nullable Object>> defaults;

  public Attempt(ScopeState scope, boolean start) {
    this.scope = scope;
    this.start = start;
  }

  public boolean isStart() {
    return start;
  }

  public boolean isRunBy(Thread other) {
    return other.getId() == thread;
  }

  public boolean isRunningStartOf(ScopeState other) {
    return start && scope == other;
  }

  public synchronized void succeed() {
    scope = null;
    defaults = null;
  }

  /** Keeps an object's defaults for wiring it again, until the attempt has succeeded. */
  public synchronized void keepDefaults(Cell wired, List<@Nullable Object> values) {
    if (scope != null) {
      defaults = defaults != null ? defaults : new HashMap<>();
      defaults.put(wired, values);
    }
  }

  public synchronized @Nullable List<@Nullable Object> takeDefaults(Cell wired) {
    return defaults == null ? null : defaults.remove(wired);
  }

  /** From now on what depends on it is neither handed out nor kept. */
  public void fail() {
    failed = true;
  }

  /** Notes that its values have been put in order for closing, which takes their receipts. */
  public void noteRolledBack() {
    rolledBack = true;
  }

  public static boolean isAnyRolledBack(List<Attempt> attempts) {
    return attempts.stream().anyMatch(attempt -> attempt.rolledBack);
  }

  /** Takes the values that depend on it out of a scope's charge, in order of completion. */
  public List<OwnedValue> takeValuesFrom(OwnedValues owned) {
    return owned.takeDependentOn(this);
  }

  /** Whether it can still take back a value of the given scope. */
  public boolean canUndo(ScopeState home) {
    ScopeState own = scope;
    return own != null && home.isWithin(own);
  }

  public static List<Attempt> thatCanUndo(List<Attempt> attempts, ScopeState home) {
    for (int i = 0; i < attempts.size(); i++) {
      if (!attempts.get(i).canUndo(home)) {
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

package dev.weft.internal.state;

import static java.util.Objects.requireNonNull;

import dev.weft.InjectionException;
import dev.weft.Problem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A running {@code start} or {@code update}. What it creates, and whatever any thread builds on
 * that, is {@link Provisional} until it has succeeded.
 */
public final class Attempt {
  private final boolean start;

  /** Null once it has ended. */
  private volatile @Nullable ScopeState scope;

  private volatile boolean failed;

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

  public void succeed() {
    scope = null;
  }

  /** Closes what depends on it, children first. The failures of that are added to the cause. */
  public void rollBack(Throwable cause) {
    failed = true;
    List<Problem> failures = new ArrayList<>();
    rollBack(requireNonNull(scope), failures);
    if (!failures.isEmpty()) {
      cause.addSuppressed(new InjectionException(failures));
    }
  }

  private void rollBack(ScopeState within, List<Problem> failures) {
    for (ScopeState child : within.openChildren(Integer.MAX_VALUE)) {
      rollBack(child, failures);
    }
    OwnedValues owned = within.ownedIfAny();
    if (owned != null) {
      Disposal.lastFirst(owned.takeDependentOn(this), failures);
    }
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

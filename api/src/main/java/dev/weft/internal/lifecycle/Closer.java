package dev.weft.internal.lifecycle;

import dev.weft.InjectionException;
import dev.weft.Problem;
import dev.weft.internal.registry.Cell;
import dev.weft.internal.state.Claim;
import dev.weft.internal.state.Disposal;
import dev.weft.internal.state.OwnedValue;
import dev.weft.internal.state.OwnedValues;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.thread.EnteredScope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Closes a scope: its children, then what it is still creating, then its values. */
public final class Closer {
  private static final long RECHECK_MILLIS = 100;
  private static final long FOR_EVER = Long.MAX_VALUE;

  /** The other thread may itself be waiting, through a third, for the JVM to exit. */
  private static final long PATIENCE_AT_EXIT_MILLIS = 10_000;

  private Closer() {}

  /** Goes on past failures, and throws them together. */
  public static void close(ScopeState scope) {
    throwIfAny(close(scope, FOR_EVER));
  }

  /** For where the program cannot enter the scope: what it closes may be intercepted. */
  public static void closeFromInside(ScopeState scope) {
    closeFromInside(scope, FOR_EVER);
  }

  private static void closeFromInside(ScopeState scope, long patienceMillis) {
    try (EnteredScope unused =
        scope.tree().mayIntercept() ? EnteredScope.evenIfClosed(scope) : null) {
      throwIfAny(close(scope, patienceMillis));
    }
  }

  /** The same, and holds up the JVM's exit for a while if another thread is doing it. */
  static void closeAtExit(ScopeState scope) {
    closeFromInside(scope, PATIENCE_AT_EXIT_MILLIS);
    awaitClosed(scope, PATIENCE_AT_EXIT_MILLIS);
  }

  private static void throwIfAny(List<Problem> failures) {
    if (!failures.isEmpty()) {
      throw new InjectionException(failures);
    }
  }

  private static List<Problem> close(ScopeState scope, long patienceMillis) {
    if (!scope.beginClosing()) {
      return List.of();
    }
    try {
      List<Problem> failures =
          scope.children() == null ? List.of() : closeChildren(scope, patienceMillis);
      OwnedValues owned = scope.stopCreating();
      return owned == null ? failures : closeValues(scope, owned, new ArrayList<>(failures));
    } finally {
      scope.endClosing();
    }
  }

  private static List<Problem> closeChildren(ScopeState scope, long patienceMillis) {
    List<Problem> failures = new ArrayList<>();
    for (ScopeState child : scope.openChildren(Integer.MAX_VALUE)) {
      failures.addAll(close(child, patienceMillis));
      awaitClosed(child, patienceMillis);
    }
    return failures;
  }

  private static List<Problem> closeValues(
      ScopeState scope, OwnedValues owned, List<Problem> failures) {
    List<Claim> creations = owned.claimsOfOtherThreads();
    if (!creations.isEmpty() && willCloseValues(scope)) {
      await(creations, scope);
    }
    scope.beginClosingValues();
    List<OwnedValue> values = owned.takeAll();
    // A rollback may have taken some of the values meanwhile, and left claims in their place.
    List<Claim> rollbacks = owned.claimsOfOtherThreads();
    if (!rollbacks.isEmpty() && (!values.isEmpty() || willCloseValues(scope.parent()))) {
      // One that was not worth the first wait gets no second.
      rollbacks.removeAll(creations);
      await(rollbacks, scope);
    }
    CloseOrder.putUsersLast(values, scope);
    for (int i = values.size() - 1; i >= 0; i--) {
      Cell cell = values.get(i).cell();
      if (cell != null) {
        owned.withdraw(cell, values.get(i).value());
      }
      Disposal.dispose(values.get(i), failures);
    }
    return failures;
  }

  /** A value that is being built may use what is about to be closed. Its own thread closes it. */
  private static void await(List<Claim> running, ScopeState scope) {
    try {
      for (Claim claim : running) {
        if (!scope.hasStoppedWaiting()
            && !isExiting(claim.creator())
            && !claim.future().awaitPatiently()) {
          claim.future().reportOnce("Closing " + scope);
          scope.stopWaiting();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static boolean willCloseValues(@Nullable ScopeState scope) {
    if (scope == null || !scope.isClosing()) {
      return false;
    }
    OwnedValues owned = scope.ownedIfAny();
    return (owned != null && owned.hasValues()) || willCloseValues(scope.parent());
  }

  /** Waits for another thread to finish closing, unless it has called exit and so never will. */
  private static void awaitClosed(ScopeState scope, long patienceMillis) {
    boolean interrupted = false;
    for (long left = patienceMillis;
        left > 0 && scope.closer() != Thread.currentThread();
        left -= RECHECK_MILLIS) {
      try {
        if (scope.awaitClosed(RECHECK_MILLIS) || isExiting(scope.closer())) {
          break;
        }
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static boolean isExiting(@Nullable Thread thread) {
    return thread != null
        && Arrays.stream(thread.getStackTrace())
            .anyMatch(
                at ->
                    at.getClassName().equals("java.lang.Runtime")
                        && at.getMethodName().equals("exit"));
  }
}

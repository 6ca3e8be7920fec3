package dev.weft.internal.lifecycle;

import dev.weft.InjectionException;
import dev.weft.Problem;
import dev.weft.internal.state.Attempt;
import dev.weft.internal.state.Claim;
import dev.weft.internal.state.Disposal;
import dev.weft.internal.state.OwnedValue;
import dev.weft.internal.state.OwnedValues;
import dev.weft.internal.state.ScopeState;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Closes what depends on a failed {@link Attempt}, in the order of {@link Closer}. It has two
 * steps, so that an {@code update} can undo its registrations between them.
 */
public final class Rollback {
  /** One value to close. The claim keeps a closing scope from closing what the value still uses. */
  private record Step(
      OwnedValue value, List<Consumer<Object>> actions, OwnedValues owner, Claim claim) {}

  private final List<Step> steps = new ArrayList<>();

  private Rollback() {}

  /** Fails the attempt and takes its values from their scopes. It runs no user code. */
  public static Rollback begin(Attempt attempt, ScopeState scope) {
    attempt.fail();
    Rollback rollback = new Rollback();
    rollback.take(attempt, scope);
    attempt.noteRolledBack();
    return rollback;
  }

  private void take(Attempt attempt, ScopeState scope) {
    for (ScopeState child : scope.openChildren(Integer.MAX_VALUE)) {
      take(attempt, child);
    }
    OwnedValues owner = scope.ownedIfAny();
    if (owner == null) {
      return;
    }
    List<OwnedValue> values;
    List<Claim> claims = new ArrayList<>();
    // A closing scope finds either the values or their claims.
    synchronized (owner) {
      values = new ArrayList<>(attempt.takeValuesFrom(owner));
      for (OwnedValue value : values) {
        Claim claim = new Claim(value.binding());
        owner.track(claim);
        claims.add(claim);
      }
    }
    CloseOrder.putUsersLast(values, scope);
    for (int i = values.size() - 1; i >= 0; i--) {
      OwnedValue value = values.get(i);
      steps.add(new Step(value, value.binding().slot().closeActions(), owner, claims.get(i)));
    }
  }

  /** Closes the values. The failures of that are added to the cause. */
  public void finish(Throwable cause) {
    List<Problem> failures = new ArrayList<>();
    for (Step step : steps) {
      Disposal.dispose(step.value, step.actions, failures);
      step.claim.ended = true;
      step.claim.wakeWaiters();
      step.owner.untrack(step.claim);
    }
    if (!failures.isEmpty()) {
      cause.addSuppressed(new InjectionException(failures));
    }
  }
}

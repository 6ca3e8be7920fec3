package dev.weft.internal.creation;

import dev.weft.internal.diagnostics.Failures;
import dev.weft.internal.diagnostics.Faults;
import dev.weft.internal.registry.Cell;
import dev.weft.internal.state.Attempt;
import dev.weft.internal.state.Claim;
import dev.weft.internal.state.Provisional;
import dev.weft.internal.thread.Creation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lets one thread create a value while the others wait. It finds a cycle as it is entered. */
final class Claims {
  private Claims() {}

  /**
   * Returns the value if it exists, or comes to while this thread waits. Otherwise it falls to this
   * thread to create it.
   *
   * @param needsOpenScope whether the scope would have to keep the value
   */
  static @Nullable Object existingOrClaim(Creation wanted, boolean needsOpenScope) {
    Cell cell = wanted.cell();
    if (cell == null) {
      return checkPrototype(wanted);
    }
    while (true) {
      Cell.Pending pending = cell.pending();
      Object value = cell.value();
      if (value != null) {
        return value;
      }
      if (pending instanceof Provisional provisional && !provisional.isUndone()) {
        wanted.passOn(provisional);
        return provisional.value();
      }
      if (pending instanceof Claim claim && !claim.ended) {
        if (claim.creator() == Thread.currentThread()) {
          checkOwnThread(wanted);
          // The claim is that of a call of wire, whose object has turned up in a registration.
          return null;
        }
        Waiters.await(wanted, claim);
      } else if (tryClaim(wanted, cell, pending, needsOpenScope)) {
        return cell.value();
      }
    }
  }

  private static @Nullable Object checkPrototype(Creation wanted) {
    Object madeAhead = wanted.depth() > DeepChain.SHALLOW ? wanted.takeMadeAhead() : null;
    if (madeAhead == null) {
      wanted.scope().checkReachable();
      checkOwnThread(wanted);
      checkDepth(wanted);
    }
    return madeAhead;
  }

  private static void checkDepth(Creation wanted) {
    if (wanted.depth() > Faults.MAX_DEPTH) {
      throw Failures.tooDeep(wanted);
    }
  }

  private static boolean tryClaim(
      Creation wanted, Cell cell, Cell.@Nullable Pending seen, boolean needsOpenScope) {
    checkDepth(wanted);
    Claim claim = new Claim(wanted.binding());
    claim.replaced = seen instanceof Provisional undone ? undone : null;
    wanted.claim = claim;
    if (!cell.replacePending(seen, claim)) {
      wanted.claim = null;
      return false;
    }
    wanted.owned = wanted.scope().owned();
    if (!wanted.owned.track(claim) && needsOpenScope) {
      throw wanted.scope().closed();
    }
    if (claim.replaced != null && Attempt.isAnyRolledBack(claim.replaced.attempts())) {
      Deliveries.forgetUndone(wanted);
    }
    return true;
  }

  /** Fails if this thread is already creating what it is about to create. */
  private static void checkOwnThread(Creation wanted) {
    for (Creation running = wanted.asker(); running != null; running = running.asker()) {
      if (isSame(running, wanted)) {
        List<Creation> path = new ArrayList<>(List.of(running));
        path.addAll(after(wanted, wanted));
        throw Failures.cycle(path);
      }
    }
  }

  /** The creations that lead up to {@code last}, after the one that {@code first} repeats. */
  static List<Creation> after(Creation first, Creation last) {
    List<Creation> chain = last.chain();
    for (int i = 0; i < chain.size() - 1; i++) {
      if (isSame(chain.get(i), first)) {
        return chain.subList(i + 1, chain.size());
      }
    }
    return chain;
  }

  private static boolean isSame(Creation one, Creation other) {
    return one.cell() == other.cell()
        && (one.cell() != null
            || (one.binding().slot() == other.binding().slot() && one.scope() == other.scope()));
  }
}

package dev.weft.internal.creation;

import dev.weft.InjectionException;
import dev.weft.Scope;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Receipts;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.state.Folds;
import dev.weft.internal.state.HelperRequests;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.thread.Creation;
import dev.weft.internal.thread.Creation.Delivery;
import dev.weft.internal.types.Types;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;

/**
 * Turns what a creation was given into its value's {@link Receipts}, for the order of closing. A
 * scope needs them only once it has given out a {@code Provider}: what was completed before that is
 * never moved.
 */
final class Deliveries {
  private Deliveries() {}

  static void noteCompleted(Creation creation) {
    ScopeState scope = creation.scope();
    Binding kept = creation.binding().firstKeptBy(scope);
    if (kept != null) {
      Receipts receipts = scope.owned().receiptsOf(kept);
      writeReceipts(creation);
      HelperRequests helpers = creation.claim == null ? null : creation.claim.helpersIfAny();
      if (helpers != null) {
        writeSuspects(helpers, scope, receipts);
      }
      // Only the global scope's own values are constants for every scope.
      if (scope == Scope.global() && Folds.anyUnguarded()) {
        receipts.mayBeIncomplete = true;
      }
      if (creation.binding() == kept) {
        receipts.wereKept = true;
      }
    }
  }

  /** What an undone value was given says nothing of the one that is made in its place. */
  static void forgetUndone(Creation again) {
    Binding binding = again.binding();
    if (binding.firstKeptBy(again.scope()) == binding) {
      again.scope().owned().receiptsOf(binding).clear();
    }
  }

  private static void writeSuspects(HelperRequests helpers, ScopeState scope, Receipts receipts) {
    Receipts given = new Receipts();
    helpers.requests.forEach(request -> write(request.getKey(), request.getValue(), given));
    // It cannot hold what is still being created.
    receipts.addSuspects(
        given.values().stream().filter(value -> scope.existingValueOf(value) != null).toList());
  }

  static void writeReceipts(Creation keeper) {
    ScopeState scope = keeper.scope();
    Binding kept = keeper.binding().firstKeptBy(scope);
    Delivery latest = keeper.takeDeliveries();
    if (latest == null || kept == null) {
      return;
    }
    Receipts receipts = scope.owned().receiptsOf(kept);
    if (scope.isUpdatedByThisThread() && keeper.binding() == kept) {
      // The value will be gone, and so may the registrations that it was given.
      scope.onUndo(receipts::clear);
    }
    for (Delivery each = latest; each != null; each = each.earlier()) {
      write(each.group(), each.snapshot(), receipts);
    }
  }

  private static void write(DependencyGroup group, Snapshot snapshot, Receipts receipts) {
    Set<Binding> seen = new HashSet<>();
    for (Deque<Dependency> points = new ArrayDeque<>(group.dependencies()); !points.isEmpty(); ) {
      try {
        Plan plan = Plans.forAsker(points.remove(), snapshot).innermost();
        if (plan.kind() == Kind.PROVIDER || plan.kind() == Kind.PROVIDERS) {
          receipts.addProvider(plan.dependency());
        } else if (!plan.isFailure()) {
          for (Binding given : plan.bindings()) {
            Binding kept = given.firstKeptBy(snapshot.owner());
            if (kept == null || !seen.add(given)) {
              continue;
            }
            if (isIdle(kept)) {
              if (given.recipe() instanceof Recipe.Decorate) {
                receipts.addAll(((ScopeState) snapshot.owner()).owned().receiptsOf(kept));
              }
              points.addAll(ClassModel.of(Types.erase(kept.type())).memberDependencies());
            } else {
              receipts.addValue(kept);
            }
          }
        }
      } catch (InjectionException reportedWhenAskedFor) {
        // Then nothing is given.
      }
    }
  }

  /**
   * Such an instance has no place in the order, and must not be kept once it is replaced. What it
   * holds, and what its decorators were given, stands in for it.
   */
  private static boolean isIdle(Binding kept) {
    return kept.signature().isReady() && kept.slot().closeActions().isEmpty();
  }
}

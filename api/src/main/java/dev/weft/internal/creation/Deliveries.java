package dev.weft.internal.creation;

import dev.weft.InjectionException;
import dev.weft.Lifetime;
import dev.weft.Scope;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Receipts;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.state.Folds;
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
    Binding root = creation.binding().root();
    ScopeState scope = creation.scope();
    if (isKeptBy(scope, root)) {
      Receipts receipts = scope.owned().receiptsOf(root);
      writeReceipts(creation);
      // Only the global scope's own values are constants for every scope.
      if (scope == Scope.global() && Folds.anyUnguarded()) {
        receipts.mayBeIncomplete = true;
      }
      if (creation.binding() == root) {
        receipts.wereKept = true;
      }
    }
  }

  /** What an undone value was given says nothing of the one that is made in its place. */
  static void forgetUndone(Creation again) {
    Binding binding = again.binding();
    if (binding.root() == binding && isKeptBy(again.scope(), binding)) {
      again.scope().owned().receiptsOf(binding).clear();
    }
  }

  static void writeReceipts(Creation keeper) {
    Binding root = keeper.binding().root();
    ScopeState scope = keeper.scope();
    Delivery latest = keeper.takeDeliveries();
    if (latest == null || !isKeptBy(scope, root)) {
      return;
    }
    Receipts receipts = scope.owned().receiptsOf(root);
    if (scope.isUpdatedByThisThread() && keeper.binding() == root) {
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
            Binding root = given.root();
            if (!isKeptBy((ScopeState) snapshot.owner(), root) || !seen.add(root)) {
              continue;
            }
            if (isIdle(root)) {
              points.addAll(ClassModel.of(Types.erase(root.type())).memberDependencies());
            } else {
              receipts.addValue(root);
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
   * holds stands in for it.
   */
  private static boolean isIdle(Binding root) {
    return root.signature().isReady() && root.slot().closeActions().isEmpty();
  }

  private static boolean isKeptBy(ScopeState scope, Binding root) {
    return root.lifetime() == Lifetime.PER_SCOPE
        || (root.lifetime() == Lifetime.SINGLETON && root.owner() == scope);
  }
}

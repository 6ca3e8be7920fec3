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
import dev.weft.internal.thread.ThreadState;
import dev.weft.internal.types.Types;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the {@link Receipts} of the value that a thread is creating, for the order of closing. A
 * scope needs them only once it has given out a {@code Provider}: what was completed before that is
 * never moved.
 */
final class Deliveries {
  private Deliveries() {}

  static void note(DependencyGroup group, Snapshot snapshot) {
    ScopeState scope = (ScopeState) snapshot.owner();
    Creation keeper = keeperIn(scope);
    if (keeper != null && !group.dependencies().isEmpty() && keeper.isNews(group, snapshot)) {
      Receipts receipts = receiptsOf(keeper);
      for (Dependency dependency : group.dependencies()) {
        note(dependency, snapshot, receipts);
      }
    }
  }

  private static void note(Dependency dependency, Snapshot snapshot, Receipts receipts) {
    try {
      Plan plan = Plans.forAsker(dependency, snapshot).innermost();
      if (plan.kind() == Kind.PROVIDER || plan.kind() == Kind.PROVIDERS) {
        receipts.addProvider(plan.dependency());
      } else if (!plan.isFailure()) {
        for (Binding given : plan.bindings()) {
          if (isKeptBy((ScopeState) snapshot.owner(), given.root()) && !isIdle(given.root())) {
            receipts.addValue(given.root());
          }
        }
      }
    } catch (InjectionException reportedWhenAskedFor) {
      // Then nothing is given.
    }
  }

  /** For a scope's first provider, whose group was asked for before receipts were kept. */
  static void noteProvider(Dependency point, ScopeState scope) {
    Creation keeper = keeperIn(scope);
    if (keeper != null) {
      receiptsOf(keeper).addProvider(point);
    }
  }

  static void noteCompleted(Creation creation) {
    Binding root = creation.binding().root();
    ScopeState scope = creation.scope();
    if (!isKeptBy(scope, root)) {
      return;
    }
    Receipts receipts = receiptsOf(creation);
    if (!creation.hasAllReceipts()) {
      scope.owned().registrations().forEach(receipts::addValue);
    }
    if (creation.binding() == root) {
      receipts.wereKept = true;
    }
    // Only the global scope's own values are constants for every scope.
    if (!creation.hasAllReceipts() || (scope == Scope.global() && Folds.anyUnguarded())) {
      receipts.mayBeIncomplete = true;
    }
  }

  private static Receipts receiptsOf(Creation keeper) {
    ScopeState scope = keeper.scope();
    Receipts receipts = scope.owned().receiptsOf(keeper.binding().root());
    if (scope.isUpdatedByThisThread()) {
      // The value will be gone, and so may the registrations that it was given.
      scope.onUndo(receipts::clear);
    }
    return receipts;
  }

  /** What a prototype is given counts for the value that asked for it. */
  private static @Nullable Creation keeperIn(ScopeState scope) {
    Creation creation = ThreadState.creation();
    while (creation != null && creation.binding().lifetime() == Lifetime.PROTOTYPE) {
      creation = creation.asker();
    }
    return creation != null
            && creation.scope() == scope
            && isKeptBy(scope, creation.binding().root())
        ? creation
        : null;
  }

  /** Such an instance has no place in the order, and so must not be kept once it is replaced. */
  private static boolean isIdle(Binding root) {
    return root.signature().isReady()
        && root.slot().closeActions().isEmpty()
        && !ClassModel.of(Types.erase(root.type())).isWoven();
  }

  private static boolean isKeptBy(ScopeState scope, Binding root) {
    return root.lifetime() == Lifetime.PER_SCOPE
        || (root.lifetime() == Lifetime.SINGLETON && root.owner() == scope);
  }
}

package dev.weft.internal.creation;

import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Plan;
import org.jspecify.annotations.Nullable;

/** A plan with a method that may return null. Only running it tells whether the point is absent. */
final class MaybeAbsent extends Source {
  private final Dependency dependency;
  private final boolean optional;

  /** Null if it differs from one scope of the layout to the next, and so is made each time. */
  private final @Nullable Plan plan;

  MaybeAbsent(Plan sample, boolean differs) {
    this.dependency = sample.dependency();
    this.optional = sample.innermost().dependency().isOptional();
    this.plan = differs ? null : sample;
  }

  @Override
  @Nullable Object get(Snapshot snapshot) {
    return Plans.carryOut(planIn(snapshot), snapshot);
  }

  private Plan planIn(Snapshot snapshot) {
    return plan == null ? Plans.forAsker(dependency, snapshot) : Plans.forAsker(plan, snapshot);
  }

  @Override
  Object forOneRequest(Snapshot snapshot) {
    return optional ? pointOf(planIn(snapshot), snapshot) : this;
  }

  private static Object pointOf(Plan plan, Snapshot snapshot) {
    Object value = Plans.valueOrAbsent(plan, snapshot);
    return value == Recipes.ABSENT ? Absent.of(plan.dependency()) : value;
  }

  /** Singletons that have all been asked will answer the same for good. */
  @Override
  Object settle(Snapshot snapshot) {
    if (plan == null || plan.innermost().dependency().form() == Dependency.Form.ARRAY) {
      return this;
    }
    boolean found = false;
    for (Binding binding : plan.innermost().bindings()) {
      Object value = binding.singletonValue();
      if (value == null) {
        return this;
      }
      found |= value != Recipes.ABSENT;
    }
    return found || optional ? pointOf(plan, snapshot) : this;
  }

  @Override
  boolean isSettled() {
    return false;
  }
}

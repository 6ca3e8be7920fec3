package dev.weft.internal.creation;

import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Plan;
import org.jspecify.annotations.Nullable;

/** A plan with a method that may return null. Only running it tells whether the point is absent. */
final class Uncertain extends Source {
  private final Plan plan;

  /** Whether the plan differs from one scope of the layout to the next. */
  private final boolean sample;

  Uncertain(Plan plan, boolean sample) {
    this.plan = plan;
    this.sample = sample;
  }

  @Override
  @Nullable Object get(Snapshot snapshot) {
    return Plans.carryOut(planIn(snapshot), snapshot);
  }

  private Plan planIn(Snapshot snapshot) {
    return sample ? Plans.forAsker(plan.dependency(), snapshot) : Plans.forAsker(plan, snapshot);
  }

  @Override
  Object forOneRequest(Snapshot snapshot) {
    return isOptional() ? pointOf(planIn(snapshot), snapshot) : this;
  }

  private boolean isOptional() {
    return plan.innermost().dependency().isOptional();
  }

  private static Object pointOf(Plan plan, Snapshot snapshot) {
    Object value = Plans.valueOrAbsent(plan, snapshot);
    return value == Recipes.ABSENT ? Absent.of(plan.dependency()) : value;
  }

  /** Singletons that have all been asked will answer the same for good. */
  @Override
  Object settle(Snapshot snapshot) {
    if (sample || plan.innermost().dependency().form() == Dependency.Form.ARRAY) {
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
    return found || isOptional() ? pointOf(plan, snapshot) : this;
  }

  @Override
  boolean isSettled() {
    return false;
  }
}

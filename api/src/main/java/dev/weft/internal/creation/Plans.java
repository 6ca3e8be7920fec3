package dev.weft.internal.creation;

import static java.util.Objects.requireNonNull;

import dev.weft.InjectionException;
import dev.weft.internal.diagnostics.Failures;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.thread.Creation;
import dev.weft.internal.thread.ThreadState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Carries out a plan of any kind. */
final class Plans {
  private Plans() {}

  static Object require(Plan plan, Snapshot snapshot) {
    return requireNonNull(carryOut(plan, snapshot));
  }

  /** The value of a plan; null only for an optional dependency that is absent. */
  static @Nullable Object carryOut(Plan plan, Snapshot snapshot) {
    return orDefault(valueOrAbsent(plan, snapshot), plan);
  }

  static @Nullable Object orDefault(Object value, Plan plan) {
    return value == Recipes.ABSENT ? plan.dependency().absentValue() : value;
  }

  /** The value, with {@link Recipes#ABSENT} in place of what an optional dependency then gets. */
  static Object valueOrAbsent(Plan plan, Snapshot snapshot) {
    Dependency dependency = plan.dependency();
    ScopeState scope = (ScopeState) snapshot.owner();
    return switch (plan.kind()) {
      case ONE -> {
        Object value = Creator.complete(Creator.begin(plan.binding(), dependency, snapshot));
        yield value == Recipes.ABSENT ? absent(plan, snapshot) : value;
      }
      case CONVERTED -> convert(plan);
      case MANY -> collect(plan, snapshot);
      case PROVIDERS -> Shapes.collect(plan, ScopedProvider.ofEach(plan, scope));
      case PRESENT -> {
        Object value = valueOrAbsent(plan.wrapped(), snapshot);
        yield value == Recipes.ABSENT ? value : Optional.of(value);
      }
      case PROVIDER -> ScopedProvider.of(dependency, scope, compositeOf(dependency, snapshot));
      case SCOPE -> scope;
      case ABSENT -> Recipes.ABSENT;
      case AMBIGUOUS, MISSING -> throw Failures.unresolved(plan, snapshot);
    };
  }

  /** It stays on the stack while each element is created, so it does nothing else. */
  static Object collect(Plan plan, Snapshot snapshot) {
    Object[] values = new Object[plan.bindings().size()];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          Creator.complete(Creator.begin(plan.bindings().get(i), plan.dependency(), snapshot));
    }
    return collectPresent(values, plan, snapshot);
  }

  private static Object collectPresent(Object[] all, Plan plan, Snapshot snapshot) {
    List<Object> values = new ArrayList<>(all.length);
    List<Binding> present = new ArrayList<>(all.length);
    for (int i = 0; i < all.length; i++) {
      if (all[i] != Recipes.ABSENT) {
        values.add(all[i]);
        present.add(plan.bindings().get(i));
      }
    }
    return values.isEmpty()
        ? absent(plan, snapshot)
        : Shapes.collect(new Plan(plan.kind(), plan.dependency(), present, null), values);
  }

  private static Object absent(Plan plan, Snapshot snapshot) {
    if (!Resolver.mayBeAbsent(plan.dependency(), snapshot)) {
      throw Failures.returnedNull(plan.bindings(), plan.dependency());
    }
    return Recipes.ABSENT;
  }

  private static Object convert(Plan plan) {
    plan.binding().use();
    try {
      return plan.convert();
    } catch (InjectionException e) {
      throw Failures.withAsker(e, plan.dependency());
    }
  }

  /** The plan with the binding under creation left out, if it asks for a collection of its kind. */
  static Plan forAsker(Plan plan, Snapshot snapshot) {
    Binding composite = compositeOf(plan.dependency(), snapshot);
    return composite == null ? plan : Resolver.resolve(plan.dependency(), snapshot, composite);
  }

  static Plan forAsker(Dependency dependency, Snapshot snapshot) {
    return Resolver.resolve(dependency, snapshot, compositeOf(dependency, snapshot));
  }

  private static @Nullable Binding compositeOf(Dependency dependency, Snapshot snapshot) {
    Creation asker = dependency.innermost().isPlural() ? ThreadState.creation() : null;
    return asker != null && Resolver.isComposite(asker.binding(), dependency, snapshot)
        ? asker.binding().root()
        : null;
  }
}

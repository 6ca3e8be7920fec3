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
    Dependency dependency = plan.dependency();
    ScopeState scope = (ScopeState) snapshot.owner();
    return switch (plan.kind()) {
      case ONE -> Creator.obtain(plan.binding(), dependency, scope);
      case CONVERTED -> convert(plan);
      case MANY -> {
        List<Object> values = new ArrayList<>(plan.bindings().size());
        for (Binding binding : plan.bindings()) {
          values.add(Creator.obtain(binding, dependency, scope));
        }
        yield Shapes.collect(plan, values);
      }
      case PROVIDERS -> Shapes.collect(plan, ScopedProvider.ofEach(plan, scope));
      case PRESENT -> Optional.of(require(plan.wrapped(), snapshot));
      case PROVIDER -> ScopedProvider.of(dependency, scope, compositeOf(dependency));
      case SCOPE -> scope;
      case ABSENT -> dependency.absentValue();
      case AMBIGUOUS, MISSING -> throw Failures.unresolved(plan, snapshot);
    };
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
    Binding composite = compositeOf(plan.dependency());
    return composite == null ? plan : Resolver.resolve(plan.dependency(), snapshot, composite);
  }

  static Plan forAsker(Dependency dependency, Snapshot snapshot) {
    return Resolver.resolve(dependency, snapshot, compositeOf(dependency));
  }

  private static @Nullable Binding compositeOf(Dependency dependency) {
    Binding asker = dependency.innermost().isPlural() ? ThreadState.creating() : null;
    return asker != null && Resolver.isComposite(asker, dependency) ? asker.root() : null;
  }
}

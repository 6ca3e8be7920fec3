package dev.weft.internal.site;

import static java.util.Objects.requireNonNull;

import dev.weft.Lifetime;
import dev.weft.internal.diagnostics.Failures;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.state.ScopeState;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** An enum's constants are made in whichever request uses one first, and outlive it. */
final class EnumConstants {
  private EnumConstants() {}

  /** The scope that supplies an object: the current one, or for an enum the request's parent. */
  static ScopeState scopeFor(Object self, ScopeState current) {
    return self instanceof Enum<?> && isRequest(current)
        ? requireNonNull(current.parent())
        : current;
  }

  /** A child without children, unless it is the whole application under an empty global scope. */
  private static boolean isRequest(ScopeState scope) {
    ScopeState parent = scope.parent();
    if (parent == null || scope.children() != null) {
      return false;
    }
    Snapshot above = parent.snapshot();
    return !parent.tree().isGlobal()
        || parent.parent() != null
        || above.hasBindings()
        || above.policies().expectsAny();
  }

  /**
   * Fails if the current scope would answer one of the dependencies with a request's value, or with
   * a prototype that declares one.
   */
  static void checkLasting(List<Dependency> dependencies, ScopeState current) {
    Snapshot snapshot = current.snapshot();
    Set<Binding> prototypes = new HashSet<>();
    for (Deque<Dependency> pending = new ArrayDeque<>(dependencies); !pending.isEmpty(); ) {
      Dependency dependency = pending.remove();
      Plan plan = Resolver.resolve(dependency, snapshot, null).innermost();
      for (Binding binding : plan.bindings()) {
        boolean isMade = plan.kind() != Kind.PROVIDERS;
        if ((isMade && (binding.lifetime() == Lifetime.PER_SCOPE || binding.options().shortLived()))
            || (binding.root().owner() == current && isRequest(current))) {
          throw Failures.keptByEnum(binding.root(), dependency, snapshot);
        }
        if (isMade && binding.lifetime() == Lifetime.PROTOTYPE && prototypes.add(binding.root())) {
          pending.addAll(binding.root().recipe().declaredDependencies());
        }
      }
    }
  }
}

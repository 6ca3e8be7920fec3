package dev.weft.internal.scope;

import dev.weft.internal.creation.Supply;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.thread.Creation;
import dev.weft.internal.thread.Frame;
import dev.weft.internal.thread.ThreadState;
import java.util.List;
import java.util.Optional;

/** Answers {@code get}, {@code find} and {@code all}. */
final class Lookups {
  private Lookups() {}

  static Optional<Object> find(DependencyGroup request, ScopeState scope) {
    Supply supply = Supply.of(request, snapshotFor(request, scope));
    return supply.has(0) ? Optional.ofNullable(supply.get(0)) : Optional.empty();
  }

  /** Callers ask it themselves, so that a chain of factories needs less stack. */
  static Snapshot snapshotFor(DependencyGroup request, ScopeState scope) {
    Frame top = ThreadState.top(ThreadState.get());
    Creation asker = Frame.creationAt(top);
    if (top != null && asker != null) {
      if (top.scope() == scope) {
        asker.binding().root().slot().history().noteAsked(request.dependencies().get(0));
      }
      if (scope != asker.scope() && scope.isWithin(asker.scope())) {
        asker.askedBelow = scope;
      }
    }
    if (scope.isClosed()) {
      checkOwnValues(request.dependencies().get(0), scope);
    }
    return scope.snapshot();
  }

  /** While its values close, a scope answers only with those of them that are still open. */
  private static void checkOwnValues(Dependency dependency, ScopeState scope) {
    List<Binding> wanted = Resolver.resolve(dependency, scope.snapshot(), null).bindings();
    if (wanted.isEmpty() || !wanted.stream().allMatch(binding -> binding.isKeptBy(scope))) {
      throw scope.closed();
    }
  }
}

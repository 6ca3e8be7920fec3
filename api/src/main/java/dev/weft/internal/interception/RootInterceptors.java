package dev.weft.internal.interception;

import dev.weft.Scope;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe.Intercept;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.state.ScopeTree;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;

/**
 * A shortcut for the usual tree of scopes, in which only the root has interceptors and none has a
 * condition. Every request then sees the same ones, and a call need not read the request's
 * snapshot.
 */
final class RootInterceptors {
  private static final ScopeTree GLOBAL = ((ScopeState) Scope.global()).tree();

  /** Marks a layout of a root whose descendants may each see other interceptors. */
  private static final Intercept<?>[] CONDITIONAL = {};

  private RootInterceptors() {}

  /** The interceptors that a scope sees, the outermost first. */
  static Intercept<?>[] orThoseOf(ScopeState scope) {
    // From a constant, the processor can fetch the interceptors while it is still finding the
    // scope.
    ScopeTree tree = scope.tree() == GLOBAL ? GLOBAL : scope.tree();
    ScopeState root = tree.soleInterceptingRoot();
    if (root != null && !scope.isClosing()) {
      Snapshot snapshot = root.snapshot();
      Intercept<?>[] known = snapshot.layout().inheritedInterceptors;
      Intercept<?>[] inherited = known != null ? known : inheritedFrom(snapshot);
      if (inherited != CONDITIONAL) {
        return inherited;
      }
    }
    return Interceptors.of(scope.snapshot());
  }

  private static Intercept<?>[] inheritedFrom(Snapshot root) {
    boolean conditional = false;
    Selector any = new Selector(Intercept.class, Qualifier.ANY);
    for (Binding binding : Resolver.registered(any, false, root)) {
      conditional |= !binding.options().conditions().isEmpty();
    }
    Intercept<?>[] inherited = conditional ? CONDITIONAL : Interceptors.of(root);
    if (!root.isClosing()) {
      root.layout().inheritedInterceptors = inherited;
    }
    return inherited;
  }
}

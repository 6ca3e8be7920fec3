package dev.weft.internal.state;

import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Registry;
import dev.weft.internal.registry.Snapshot;

/** Tells the scope of one request from a scope that lasts. */
public final class Requests {
  private Requests() {}

  /** A child without children, unless it is the whole application under an empty global scope. */
  public static boolean isOne(ScopeState scope) {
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

  /** Whether the scope's singletons would outlast the values of a short-lived binding. */
  public static boolean outlasts(Registry scope, Binding shortLived) {
    return shortLived.root().owner() == scope || !isOne((ScopeState) scope);
  }
}

package dev.weft.internal.state;

import dev.weft.internal.registry.Cell;
import dev.weft.internal.types.WeakIdentityMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a root scope shares with its descendants. */
public final class ScopeTree {
  private final boolean global;
  private final boolean inert;

  /** Shared with copies too, since one object can turn up in several scopes. */
  private final WeakIdentityMap<Cell> wired;

  private volatile @Nullable Object lastChangeByASingleton;
  private volatile boolean intercepting;
  private volatile @Nullable ScopeState soleInterceptingRoot;

  private ScopeTree(boolean global, boolean inert, WeakIdentityMap<Cell> wired) {
    this.global = global;
    this.inert = inert;
    this.wired = wired;
  }

  public static ScopeTree global() {
    return new ScopeTree(true, false, new WeakIdentityMap<>());
  }

  public static ScopeTree isolated(boolean inert) {
    return new ScopeTree(false, inert, new WeakIdentityMap<>());
  }

  /** The tree of a copy of the root. */
  public ScopeTree copy() {
    ScopeTree copy = new ScopeTree(false, inert, wired);
    copy.intercepting = intercepting;
    return copy;
  }

  /** Called before one of its scopes is given an interceptor. */
  public synchronized void noteInterceptor(ScopeState scope) {
    boolean sole = intercepting ? scope == soleInterceptingRoot : scope.parent() == null;
    soleInterceptingRoot = sole ? scope : null;
    intercepting = true;
  }

  /** The root, if it is known to be the only scope here that was ever given an interceptor. */
  public @Nullable ScopeState soleInterceptingRoot() {
    return soleInterceptingRoot;
  }

  /** False until one of its scopes is given an interceptor, so that others check no class. */
  public boolean mayIntercept() {
    return intercepting;
  }

  /** Called after a singleton of one of its scopes, while it was created, has changed a scope. */
  public void noteChangeByASingleton() {
    lastChangeByASingleton = new Object();
  }

  /** A token that each such change replaces. */
  public @Nullable Object lastChangeByASingleton() {
    return lastChangeByASingleton;
  }

  public boolean isGlobal() {
    return global;
  }

  boolean isInert() {
    return inert;
  }

  /** The cell that has a value once the object has been wired. */
  public Cell wiredCellOf(Object object) {
    Cell fresh = new Cell();
    return Objects.requireNonNullElse(wired.putIfAbsent(object, fresh), fresh);
  }
}

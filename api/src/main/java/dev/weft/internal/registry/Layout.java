package dev.weft.internal.registry;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The key under which answers are cached. A snapshot has a layout of its own, unless it is one of
 * many children that register the same things: those share one, as objects share a hidden class.
 * Shared layouts form a tree under the parent's layout, with a {@link Signature} on each branch,
 * and so are dropped with it when the parent changes.
 */
public final class Layout {
  private static final int MOST_BRANCHES = 32;
  private static final int MOST_SHARED = 512;
  private static final Layout[] NO_BRANCHES = {};
  private static final @Nullable Object[] NO_ANSWERS = new Object[1];

  /** Caches nothing, since values disappear as a scope closes them. */
  static final Layout CLOSING = new Layout();

  /** The unshared layout at the root of its tree, which may be itself. */
  private final Layout root;

  private final @Nullable Signature lastRegistered;
  private volatile @Nullable Layout ofEmptyChild;
  private volatile Layout[] branches = NO_BRANCHES;

  // Guarded by the root.
  private int shared;
  private int @Nullable [] seenOnce;

  /** A hash table that belongs to whoever caches answers. */
  public volatile @Nullable Object[] answers = NO_ANSWERS;

  public int answerCount;

  /** The interceptors that its scopes see, once one of them has worked that out. */
  public volatile Recipe.Intercept<?> @Nullable [] interceptors;

  /** For a root: the same for its descendants that have none of their own. */
  public volatile Recipe.Intercept<?> @Nullable [] inheritedInterceptors;

  Layout() {
    this.root = this;
    this.lastRegistered = null;
  }

  private Layout(Layout root, @Nullable Signature lastRegistered) {
    this.root = root;
    this.lastRegistered = lastRegistered;
  }

  public boolean isShared() {
    return root != this;
  }

  /** The layout of a child that has these bindings and was told nothing else. */
  Layout ofChildWith(Binding[] bindings) {
    Layout layout = ofEmptyChild;
    if (layout == null) {
      layout = addEmptyChild();
    }
    for (int i = 0; i < bindings.length && layout != null; i++) {
      // A registration that few children have made is no sign of a pattern.
      layout = bindings[i].origin().isUsual() ? layout.after(bindings[i].signature()) : null;
    }
    return layout != null ? layout : new Layout();
  }

  private @Nullable Layout addEmptyChild() {
    synchronized (root) {
      if (ofEmptyChild == null && this != CLOSING && root.shared < MOST_SHARED) {
        root.shared++;
        ofEmptyChild = new Layout(root, null);
      }
      return ofEmptyChild;
    }
  }

  private @Nullable Layout after(Signature signature) {
    Layout[] known = branches;
    for (Layout branch : known) {
      if (signature.equals(branch.lastRegistered)) {
        return branch;
      }
    }
    return known.length < MOST_BRANCHES && signature.isPermanent()
        ? addBranch(known, signature)
        : null;
  }

  private @Nullable Layout addBranch(Layout[] known, Signature signature) {
    synchronized (root) {
      if (branches != known) {
        return after(signature);
      }
      if (root.shared == MOST_SHARED || !wasSeenBefore(signature.hashCode())) {
        return null;
      }
      root.shared++;
      Layout[] more = Arrays.copyOf(known, known.length + 1);
      more[known.length] = new Layout(root, signature);
      branches = more;
      return more[known.length];
    }
  }

  /** Keeps names that differ in every request from using up the branches. */
  private boolean wasSeenBefore(int hash) {
    if (seenOnce == null) {
      seenOnce = new int[MOST_BRANCHES];
    }
    int index = Math.floorMod(hash, seenOnce.length);
    boolean seen = seenOnce[index] == hash;
    seenOnce[index] = hash;
    return seen;
  }
}

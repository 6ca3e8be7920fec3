package dev.weft.internal.state;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Signature;
import dev.weft.internal.registry.Snapshot;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The call sites whose compiled code holds values of the global scope's tree as constants, and what
 * undoes each. An <em>unguarded</em> one does not look at its thread's scope. That is right while
 * no child has registered anything that could match, and no scope of another tree has been current.
 *
 * <p>This class's monitor is taken inside a scope's, and never around one that is held for long.
 */
public final class Folds {
  /** A folded call site. It must not keep that site's class alive. */
  public interface Fold {
    void apply(boolean guarded);

    void undo();
  }

  /** The buckets are those that an unguarded fold reads, and null for a guarded one. */
  private record Entry(Fold fold, ScopeState home, @Nullable BitSet buckets) {}

  private static final List<Entry> FOLDED = new ArrayList<>();

  /** The buckets in which some child has registered. A bit is set once its folds are undone. */
  private static final AtomicLongArray OVERRIDDEN = new AtomicLongArray(Signature.BUCKETS / 64);

  private static volatile boolean guardsNeeded;

  private Folds() {}

  /**
   * Folds a site for a snapshot's layout, unless the snapshot is out of date or about to be.
   *
   * @param buckets where its values come from, if they are the global scope's and the same in every
   *     child that registers nothing there
   */
  public static boolean tryFold(Fold fold, Snapshot snapshot, @Nullable BitSet buckets) {
    Snapshot holder = snapshot;
    while (holder.layout().isShared()) {
      holder = requireNonNull(holder.parent());
    }
    ScopeState home = (ScopeState) holder.owner();
    for (ScopeState scope = home; scope != null; scope = scope.parent()) {
      scope.noteFoldedFor();
    }
    synchronized (Folds.class) {
      if (isChanging(home) || !home.shows(holder) || home.isClosing()) {
        return false;
      }
      boolean guarded = buckets == null || !canGoUnguarded(buckets);
      FOLDED.add(new Entry(fold, home, guarded ? null : buckets));
      fold.apply(guarded);
      return true;
    }
  }

  private static boolean isChanging(@Nullable ScopeState scope) {
    return scope != null && (scope.isChanging() || isChanging(scope.parent()));
  }

  /**
   * Whether a change of any ancestor undoes a fold for the snapshot's layout. It does not if the
   * parent shares its own layout with siblings, whose children the fold still serves.
   */
  public static boolean watchesAncestorsOf(Snapshot snapshot) {
    Snapshot parent = snapshot.parent();
    return parent == null || !parent.layout().isShared();
  }

  public static synchronized boolean anyUnguarded() {
    for (Entry entry : FOLDED) {
      if (entry.buckets != null) {
        return true;
      }
    }
    return false;
  }

  public static boolean canGoUnguarded(BitSet buckets) {
    return !guardsNeeded && buckets.stream().noneMatch(Folds::isOverridden);
  }

  private static boolean isOverridden(int bucket) {
    return (OVERRIDDEN.get(bucket / 64) & (1L << bucket)) != 0;
  }

  /** Called before a child of the global scope, at any depth, is changed. */
  static void noteOverrides(Binding[] added, boolean ofPolicies) {
    for (Binding binding : added) {
      for (int bucket : binding.signature().buckets()) {
        if (!isOverridden(bucket)) {
          override(bucket);
        }
      }
      if (binding.recipe().isSettings()) {
        requireGuards();
      }
    }
    if (ofPolicies) {
      requireGuards();
    }
  }

  private static synchronized void override(int bucket) {
    if (!FOLDED.isEmpty()) {
      undo(entry -> entry.buckets != null && entry.buckets.get(bucket));
    }
    OVERRIDDEN.set(bucket / 64, OVERRIDDEN.get(bucket / 64) | (1L << bucket));
  }

  /** Ends unguarded folding for good. */
  public static void requireGuards() {
    if (!guardsNeeded) {
      undoUnguarded();
    }
  }

  private static synchronized void undoUnguarded() {
    if (!FOLDED.isEmpty()) {
      undo(entry -> entry.buckets != null);
    }
    guardsNeeded = true;
  }

  public static synchronized void unfoldAll() {
    if (!FOLDED.isEmpty()) {
      undo(entry -> true);
    }
  }

  static synchronized void unfoldWithin(ScopeState changed) {
    undo(entry -> entry.home.isWithin(changed));
  }

  private static void undo(Predicate<Entry> affected) {
    for (int i = FOLDED.size() - 1; i >= 0; i--) {
      if (affected.test(FOLDED.get(i))) {
        FOLDED.get(i).fold.undo();
        FOLDED.remove(i);
      }
    }
  }
}

package dev.weft.internal.registry;

import static java.util.Objects.requireNonNull;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * Publishes one scope's snapshots. Readers take no lock, and a change of a parent touches no child:
 * each notices that its snapshot rests on an old one.
 *
 * <p>To edit, hold the monitor from {@link #toEdit} to {@link #publish}.
 */
public abstract class Registry {
  private static final AtomicReferenceFieldUpdater<Registry, Snapshot> CURRENT =
      AtomicReferenceFieldUpdater.newUpdater(Registry.class, Snapshot.class, "current");

  // Markers in place of a snapshot. Neither rests on a current one, so readers go to refresh().
  private static final Snapshot UPDATING = new Snapshot();
  private static final Snapshot CLOSED = new Snapshot();

  private final @Nullable Registry parent;
  private final @Nullable String name;

  /** Null until the scope is first used, so that a request's first snapshot is its only one. */
  private volatile @Nullable Snapshot current;

  private volatile @Nullable Draft draft;

  protected Registry(@Nullable Registry parent, @Nullable String name) {
    this.parent = parent;
    this.name = name;
  }

  /** Says what a change brings, before it becomes visible, to its own thread too. */
  protected abstract void announce(Binding[] added, boolean ofPolicies);

  /** Called under the monitor, before a snapshot is outdated. */
  protected abstract void beforeChange();

  /** Ends what {@link #beforeChange} began, whether or not the change was made. */
  protected abstract void afterChange();

  public @Nullable Registry parent() {
    return parent;
  }

  public final boolean isWithin(Registry ancestor) {
    Registry scope = this;
    while (scope != null && scope != ancestor) {
      scope = scope.parent;
    }
    return scope != null;
  }

  /**
   * What this thread sees of the scope now.
   *
   * @throws InjectionException if the scope has finished closing
   */
  public final Snapshot snapshot() {
    Snapshot known = current;
    return known != null && restsOnCurrent(known) ? known : refresh();
  }

  /** Its last snapshot, which an ancestor may have outdated, or a marker that fits no layout. */
  public final Snapshot lastSnapshot() {
    Snapshot known = current;
    return known != null ? known : refresh();
  }

  /** Whether every thread sees this snapshot now. */
  public final boolean shows(Snapshot snapshot) {
    return current == snapshot && (parent == null || restsOnCurrent(snapshot));
  }

  private boolean restsOnCurrent(Snapshot known) {
    Snapshot above = known.parent;
    for (Registry ancestor = parent; ancestor != null; ancestor = ancestor.parent) {
      if (above == null || above != ancestor.current) {
        return false;
      }
      above = above.parent;
    }
    return above == null;
  }

  private Snapshot refresh() {
    while (true) {
      Snapshot known = current;
      if (known == CLOSED) {
        throw closed();
      }
      Snapshot above = parentSnapshot();
      if (known != UPDATING) {
        Snapshot next =
            known == null ? Snapshot.first(this, above, Snapshot.NO_BINDINGS) : known.under(above);
        if (next == known || CURRENT.compareAndSet(this, known, next)) {
          return next;
        }
      } else {
        Draft update = draft;
        if (update != null) {
          return update.snapshotUnder(above);
        }
      }
    }
  }

  private @Nullable Snapshot parentSnapshot() {
    return parent == null ? null : parent.snapshot();
  }

  /** Adds bindings in one step. It keeps the array. */
  public final void add(Binding[] added) {
    if (current == null) {
      // A request's first registration takes no monitor.
      announce(added, false);
      if (CURRENT.compareAndSet(this, null, Snapshot.first(this, parentSnapshot(), added))) {
        return;
      }
    }
    addToExisting(added);
  }

  private synchronized void addToExisting(Binding[] added) {
    Snapshot base = toEdit();
    publish(base, base.adding(added), added);
  }

  /** The snapshot to build the next one from. It waits for another thread's {@code update}. */
  public final Snapshot toEdit() {
    for (Draft update = draft; update != null && !update.isOfThisThread(); update = draft) {
      update.awaitEnd(this);
    }
    Snapshot base = snapshot();
    if (base.isClosing()) {
      throw closed();
    }
    return base;
  }

  /** Puts {@code next} in the place of {@code base}, which it was built from. */
  public final void publish(Snapshot base, Snapshot next, Binding[] added) {
    announce(added, next.policies != base.policies);
    Draft update = draft;
    if (update != null) {
      update.edited = next;
      return;
    }
    Snapshot known = base;
    while (!replace(known, next.under(known.parent))) {
      // Without the monitor, others can only close the scope or follow a change of an ancestor.
      known = toEdit();
    }
  }

  private boolean replace(Snapshot base, Snapshot next) {
    try {
      beforeChange();
      return CURRENT.compareAndSet(this, base, next);
    } finally {
      afterChange();
    }
  }

  /** Whether this thread is updating the scope or an ancestor, and so sees what no other does. */
  public final boolean isSeenAsDraft() {
    return isUpdatedByThisThread() || (parent != null && parent.isSeenAsDraft());
  }

  public final boolean isUpdatedByThisThread() {
    Draft running = draft;
    return running != null && running.isOfThisThread();
  }

  /** Adds a step to what happens if the running {@code update} throws. */
  public final void onUndo(Runnable step) {
    requireNonNull(draft).undoSteps.push(step);
  }

  /** Keeps this thread's changes from all others, and their changes waiting, until it is ended. */
  public final synchronized Draft beginUpdate() {
    while (true) {
      Snapshot base = toEdit();
      Draft update = new Draft(base, draft);
      draft = update;
      boolean begun = false;
      try {
        begun = update.outer != null || replace(base, UPDATING);
      } finally {
        draft = begun ? update : null;
      }
      if (begun) {
        return update;
      }
    }
  }

  /** Keeps or undoes an update, and returns false if the scope was closed during it. */
  public final synchronized boolean endUpdate(Draft update, boolean keep) {
    try {
      Snapshot result = update.end(keep);
      boolean open = update.outer != null || CURRENT.compareAndSet(this, UPDATING, result);
      if (!open) {
        // Closing sees only those that were published.
        List<Decorator> published = update.published().policies().decorators();
        result.policies().decorators().stream()
            .filter(decorator -> !published.contains(decorator))
            .forEach(Decorator::end);
      }
      return open;
    } finally {
      draft = update.outer;
      notifyAll();
    }
  }

  /** Refuses changes from now on, and stops caching answers. */
  protected final void freeze() {
    Snapshot known;
    Snapshot frozen;
    do {
      known = current;
      Draft update = known == UPDATING ? draft : null;
      Snapshot visible = update != null ? update.published() : known;
      frozen = (visible != null ? visible : Snapshot.first(this, null, Snapshot.NO_BINDINGS));
    } while (frozen == UPDATING || !CURRENT.compareAndSet(this, known, frozen.closing()));
  }

  /** Lets go of every registration, for good. */
  protected final void clear() {
    Snapshot last = current;
    CURRENT.lazySet(this, CLOSED);
    List<Decorator> decorators = last == null ? List.of() : last.policies().decorators();
    for (int i = 0; i < decorators.size(); i++) {
      decorators.get(i).end();
    }
  }

  public final InjectionException closed() {
    return new Report(ErrorCode.CLOSED, "The " + this + " is closed")
        .fix("finish the work that uses it before closing it, or use a scope that is still open")
        .toException();
  }

  public final String name() {
    return name != null ? name : requireNonNull(parent).name() + "/child";
  }

  @Override
  public final String toString() {
    return "scope " + Text.quote(name());
  }
}

package dev.weft.internal.state;

import static dev.weft.internal.state.ExecutorWrapper.unwrap;
import static java.util.Objects.requireNonNull;

import dev.weft.Lifetime;
import dev.weft.Problem;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Cell;
import dev.weft.internal.registry.Receipts;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Slot;
import dev.weft.internal.types.WeakIdentityMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What one scope has created or is creating. Its monitor orders each finished value against closing
 * and against rollbacks, and is never held while user code runs.
 */
public final class OwnedValues {
  /** Up to this many, searching the list is cheaper than keeping a map. */
  private static final int FEW = 8;

  private static final AtomicReferenceFieldUpdater<OwnedValues, PerScopeCell> CELLS =
      AtomicReferenceFieldUpdater.newUpdater(
          OwnedValues.class, PerScopeCell.class, "perScopeCells");
  private static final AtomicReferenceFieldUpdater<OwnedValues, Claim> CLAIMS =
      AtomicReferenceFieldUpdater.newUpdater(OwnedValues.class, Claim.class, "claims");

  private final ScopeState scope;
  private final @Nullable OwnedValues parent;

  /** In order of completion. */
  private List<OwnedValue> values = new ArrayList<>(2);

  /** The closeable objects that are spoken for, each with the attempts that can free it again. */
  private volatile @Nullable WeakIdentityMap<List<Attempt>> spokenFor;

  private volatile @Nullable PerScopeCell perScopeCells;
  private @Nullable Views views;

  /** Whether some value has nothing but {@code onClose} actions. */
  private boolean ownsPlainValues;

  /** The creations under way, the latest first. */
  private volatile @Nullable Claim claims;

  OwnedValues(ScopeState scope, @Nullable OwnedValues parent) {
    this.scope = scope;
    this.parent = parent;
    if (parent != null && parent.spokenFor == null) {
      // Descendants read it without the monitor.
      parent.index();
    }
  }

  /** Where this scope keeps its own value of an ancestor's {@code PER_SCOPE} binding. */
  public Cell cellOf(Binding perScope) {
    if (perScopeCells == null) {
      CELLS.compareAndSet(this, null, new PerScopeCell(perScope.slot()));
    }
    return requireNonNull(perScopeCells).cellOf(perScope.slot());
  }

  /** What this scope's value of a registration was given. */
  public Receipts receiptsOf(Binding root) {
    return root.lifetime() == Lifetime.PER_SCOPE
        ? ((PerScopeCell) cellOf(root)).receipts()
        : root.slot().history().receipts();
  }

  /** Notes a creation for closing to wait for, and returns false if it is too late. */
  public boolean track(Claim claim) {
    Claim latest;
    do {
      latest = claims;
      claim.next = latest;
    } while (!CLAIMS.compareAndSet(this, latest, claim));
    return !scope.isClosed();
  }

  /**
   * Forgets an ended creation, and with it its thread and its binding. A link only ever moves past
   * ended claims, so racing threads cannot lose a running one.
   */
  public void untrack(Claim ended) {
    // One thread's creations nest, so it is mostly the latest, and no walk is needed.
    if (claims != ended) {
      for (Claim each = claims; each != null; each = each.next) {
        each.next = firstRunning(each.next);
      }
    }
    for (Claim latest = claims; latest != null && latest.ended; latest = claims) {
      CLAIMS.compareAndSet(this, latest, latest.next);
    }
  }

  private static @Nullable Claim firstRunning(@Nullable Claim first) {
    Claim claim = first;
    while (claim != null && claim.ended) {
      claim = claim.next;
    }
    return claim;
  }

  boolean hasClaims() {
    return claims != null;
  }

  /** The creations that other threads have under way. */
  public List<Claim> claimsOfOtherThreads() {
    if (claims == null) {
      return List.of();
    }
    List<Claim> running = new ArrayList<>();
    for (Claim claim = claims; claim != null; claim = claim.next) {
      if (!claim.ended && claim.creator() != Thread.currentThread()) {
        running.add(claim);
      }
    }
    return running;
  }

  /**
   * Keeps an object that is somebody else's from being closed when some factory returns it.
   *
   * @param attempts those that take this back if they fail, unless it was spoken for before
   */
  public synchronized void spare(Object object, List<Attempt> attempts) {
    Object spared = unwrap(object);
    List<Attempt> earlier = attempts.isEmpty() ? null : index().get(spared);
    if (earlier == null || Attempt.firstFailed(earlier) != null) {
      index().put(spared, attempts);
    }
  }

  /** Notes a cell that must not outlast another value, if this scope closes that one. */
  public synchronized void addView(Object viewed, Cell cell, Object value, List<Attempt> attempts) {
    boolean isOwned = views != null && views.contains(viewed);
    for (int i = values.size() - 1; i >= 0 && !isOwned; i--) {
      isOwned = values.get(i).value() == viewed;
    }
    if (isOwned) {
      views = views != null ? views : new Views();
      views.add(viewed, cell, value, attempts);
    }
  }

  /** Makes the scope stop handing out a value, in any form. Only the closing thread calls it. */
  public void withdraw(Cell cell, Object value) {
    cell.set(null);
    if (views != null) {
      synchronized (this) {
        if (!views.isView(cell, value)) {
          views.withdraw(value);
        }
      }
    }
  }

  private synchronized WeakIdentityMap<List<Attempt>> index() {
    WeakIdentityMap<List<Attempt>> index = spokenFor;
    if (index == null) {
      index = new WeakIdentityMap<>();
      for (OwnedValue owned : values) {
        if (owned.closeable()) {
          index.put(unwrap(owned.value()), owned.attempts());
        }
      }
      spokenFor = index;
    }
    return index;
  }

  /** Whether this scope or an ancestor closes the object, or must not. */
  public synchronized boolean speaksFor(Object object) {
    return isSpokenFor(unwrap(object), false);
  }

  /** Whether some scope closes the object already, or must not. */
  private boolean isSpokenFor(Object object, boolean discarding) {
    for (int i = 0; spokenFor == null && i < values.size(); i++) {
      if (unwrap(values.get(i).value()) == object && values.get(i).closeable()) {
        return true;
      }
    }
    for (OwnedValues each = this; each != null; each = each.parent) {
      WeakIdentityMap<List<Attempt>> index = each.spokenFor;
      List<Attempt> attempts = index == null ? null : index.get(object);
      // What a rollback closed is free for a later try, but not for one that it has overtaken.
      if (attempts != null && (discarding || Attempt.firstFailed(attempts) == null)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Puts a finished value in its cell, and takes charge of closing it.
   *
   * @return null, or the failures of closing it at once, because the scope has been closed or one
   *     of the attempts has failed meanwhile
   */
  public @Nullable List<Problem> keep(
      Binding binding, Cell cell, Object value, List<Attempt> attempts) {
    Recipe recipe = binding.recipe();
    boolean built = recipe instanceof Recipe.Construct;
    boolean created = built || recipe.isFactory();
    boolean closeable =
        created
            && !binding.slot().borrowed
            && recipe.modelOf(value).isCloseable()
            && !ExecutorWrapper.onlyLendsItsPool(value, binding);
    synchronized (this) {
      boolean undone = Attempt.firstFailed(attempts) != null;
      boolean passedOn = closeable && !built && isSpokenFor(unwrap(value), undone);
      closeable &= !passedOn;
      boolean kept = !undone && !scope.isClosed();
      if (closeable && (spokenFor != null || !kept || values.size() >= FEW)) {
        index().put(unwrap(value), attempts);
      }
      if (kept) {
        if (passedOn || (!closeable && recipe.isFactory() && mayBeViewed(value))) {
          addView(value, cell, value, attempts);
        }
        if (closeable || (created && !binding.slot().closeActions().isEmpty())) {
          ownsPlainValues |= !closeable;
          values.add(new OwnedValue(binding, cell, value, closeable, attempts));
        }
        fill(cell, value, attempts);
        return null;
      }
    }
    List<Problem> failures = new ArrayList<>();
    if (created) {
      Disposal.dispose(new OwnedValue(binding, cell, value, closeable, attempts), failures);
    }
    return failures;
  }

  /** Spares most products of factories the search. */
  private boolean mayBeViewed(Object notCloseable) {
    return ownsPlainValues || (views != null && views.contains(notCloseable));
  }

  /** Gives a claimed cell its value. */
  public static void fill(Cell cell, Object value, List<Attempt> attempts) {
    if (attempts.isEmpty()) {
      cell.set(value);
    } else {
      cell.replacePending(cell.pending(), new Provisional(value, attempts));
    }
  }

  /** Adds an action to a registration of this scope, and returns false if it is too late. */
  public synchronized boolean addCloseAction(Binding binding, Consumer<Object> action) {
    if (scope.isClosed()) {
      return false;
    }
    Slot slot = binding.slot();
    List<Consumer<Object>> actions = new ArrayList<>(slot.closeActions());
    actions.add(action);
    slot.setCloseActions(actions);
    if (actions.size() == 1) {
      ownExistingValue(binding, slot);
    }
    return true;
  }

  /** That is a ready instance, or a singleton that another thread's request has just created. */
  private void ownExistingValue(Binding binding, Slot slot) {
    if (binding.recipe() instanceof Recipe.Ready ready) {
      values.add(new OwnedValue(binding, null, ready.instance(), false, List.of()));
      return;
    }
    Provisional provisional = slot.pending() instanceof Provisional p && !p.isUndone() ? p : null;
    Object value = provisional != null ? provisional.value() : slot.value();
    if (value != null && values.stream().noneMatch(owned -> owned.cell() == slot)) {
      List<Attempt> attempts = provisional != null ? provisional.attempts() : List.of();
      values.add(new OwnedValue(binding, slot, value, false, attempts));
    }
  }

  /** Undoes {@link #addCloseAction}. */
  public synchronized void removeLastCloseAction(Slot slot) {
    List<Consumer<Object>> actions = slot.closeActions();
    slot.setCloseActions(actions.subList(0, actions.size() - 1));
    if (actions.size() == 1) {
      values.removeIf(owned -> owned.binding().slot() == slot && !owned.closeable());
    }
  }

  /** A ready instance is complete once it is wired, so its actions precede closing what it got. */
  public synchronized void noteWired(Object ready) {
    int last = values.size() - 1;
    for (int i = last; i >= 0; i--) {
      if (values.get(i).value() == ready) {
        values.add(last--, values.remove(i));
      }
    }
  }

  /** Whether closing has anything to do here. */
  public synchronized boolean hasValues() {
    return !values.isEmpty();
  }

  /** Hands over every value for disposal, once the scope has stopped creating. */
  public synchronized List<OwnedValue> takeAll() {
    if (claims != null) {
      // A creation that ends late may return one of them.
      index();
    }
    List<OwnedValue> all = values;
    values = Collections.emptyList();
    return all;
  }

  synchronized List<OwnedValue> takeDependentOn(Attempt failed) {
    if (views != null) {
      views.forgetDependentOn(failed);
    }
    List<OwnedValue> taken = values.stream().filter(v -> v.attempts().contains(failed)).toList();
    if (!taken.isEmpty()) {
      index();
      values.removeIf(owned -> owned.attempts().contains(failed));
    }
    return taken;
  }
}

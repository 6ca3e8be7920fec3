package dev.weft.internal.create;

import static java.util.Objects.requireNonNull;

import dev.weft.Lifetime;
import dev.weft.Scope;
import dev.weft.internal.fault.Faults;
import dev.weft.internal.lifecycle.Ledger;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Cell;
import dev.weft.internal.registry.Registry;
import dev.weft.internal.types.WeakIdentityMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/**
 * The live state of one scope. Its monitor guards the list of children and the replacement of the
 * cache, and is never held while user code runs.
 */
public final class Context {
  public static final Context GLOBAL = new Context(null, "global", false, null);

  private enum State {
    OPEN,
    /** The children are being closed. They may still ask this scope. */
    CLOSING,
    CLOSED
  }

  final @Nullable Context parent;

  /** Shared by a tree of scopes and their copies, since one object can turn up in several. */
  private final WeakIdentityMap<Cell> wired;

  private final Registry registry;
  private final Ledger ledger;
  private final boolean inert;
  private @Nullable Scope scope;
  private volatile State state = State.OPEN;
  private volatile @Nullable SupplyCache cache;
  private volatile @Nullable Map<Binding, Cell> perScopeCells;

  private @Nullable Thread closer;
  private @Nullable CountDownLatch awaited;
  private @Nullable Runnable whenClosed;

  /** The newest child. Children form a doubly linked list, guarded by their parent. */
  private @Nullable Context youngest;

  private @Nullable Context older;
  private @Nullable Context younger;

  private Context(
      @Nullable Context parent, @Nullable String name, boolean inert, @Nullable Context relative) {
    this.parent = parent;
    this.inert = inert;
    this.registry = new Registry(parent == null ? null : parent.registry, name);
    this.ledger = new Ledger(parent == null ? null : parent.ledger);
    this.wired = relative == null ? new WeakIdentityMap<>() : relative.wired;
  }

  public static Context root(String name, boolean inert) {
    return new Context(null, name, inert, null);
  }

  public Context child(@Nullable String name) {
    return adopt(new Context(this, name, inert, this));
  }

  /** An empty scope with the same parent. */
  public Context sibling(String name) {
    Context sibling = new Context(parent, name, inert, this);
    return parent == null ? sibling : parent.adopt(sibling);
  }

  private synchronized Context adopt(Context child) {
    if (state != State.OPEN) {
      throw Faults.closed(registry);
    }
    child.older = youngest;
    if (youngest != null) {
      youngest.younger = child;
    }
    youngest = child;
    return child;
  }

  private synchronized void disown(Context child) {
    if (child.younger == null) {
      youngest = child.older;
    } else {
      child.younger.older = child.older;
    }
    if (child.older != null) {
      child.older.younger = child.younger;
    }
    child.older = null;
    child.younger = null;
  }

  /** The open children, the newest first. */
  synchronized List<Context> children() {
    if (youngest == null) {
      return List.of();
    }
    List<Context> children = new ArrayList<>();
    for (Context child = youngest; child != null; child = child.older) {
      children.add(child);
    }
    return children;
  }

  /** Sets the face that users see, before anyone can see it. */
  public void presentAs(Scope face) {
    scope = face;
  }

  public Scope scope() {
    return this == GLOBAL ? Scope.global() : requireNonNull(scope);
  }

  public @Nullable Context parent() {
    return parent;
  }

  public Registry registry() {
    return registry;
  }

  public Ledger ledger() {
    return ledger;
  }

  public boolean isInert() {
    return inert;
  }

  boolean isClosed() {
    return state == State.CLOSED;
  }

  public void checkOpen() {
    if (isClosed()) {
      throw Faults.closed(registry);
    }
  }

  /** Refuses new children, and returns whether this call is the one that closes the scope. */
  synchronized boolean beginClosing() {
    if (state != State.OPEN) {
      return false;
    }
    state = State.CLOSING;
    closer = Thread.currentThread();
    return true;
  }

  void endClosing() {
    Runnable action;
    synchronized (this) {
      closer = null;
      action = whenClosed;
      if (awaited != null) {
        awaited.countDown();
      }
    }
    if (parent != null) {
      parent.disown(this);
    }
    if (action != null) {
      action.run();
    }
  }

  /** Waits for another thread that is closing this scope, whose values may use the parent's. */
  void awaitClosed(long patienceMillis) {
    Thread other;
    CountDownLatch closed;
    synchronized (this) {
      other = closer;
      if (other == null || other == Thread.currentThread()) {
        return;
      }
      closed = awaited != null ? awaited : new CountDownLatch(1);
      awaited = closed;
    }
    Closer.await(closed, other, patienceMillis);
  }

  /** Sets the action that follows closing, and returns false if there is one already. */
  public synchronized boolean whenClosed(Runnable action) {
    if (whenClosed != null) {
      return false;
    }
    whenClosed = action;
    return true;
  }

  synchronized void markClosed() {
    state = State.CLOSED;
    dropCache();
    perScopeCells = null;
  }

  /** This scope or the ancestor that owns the binding. */
  Context ownerOf(Binding binding) {
    Context context = this;
    while (context.registry != binding.owner()) {
      context = requireNonNull(context.parent);
    }
    return context;
  }

  public boolean isWithin(Context ancestor) {
    return this == ancestor || (parent != null && parent.isWithin(ancestor));
  }

  /** Where this scope keeps its own value of an ancestor's {@code PER_SCOPE} binding. */
  Cell cellOf(Binding perScope) {
    Map<Binding, Cell> cells = perScopeCells;
    if (cells == null) {
      synchronized (this) {
        cells = Objects.requireNonNullElse(perScopeCells, new ConcurrentHashMap<>(4));
        perScopeCells = cells;
      }
    }
    Cell fresh = new Cell();
    return Objects.requireNonNullElse(cells.putIfAbsent(perScope, fresh), fresh);
  }

  /** The cell that has a value once the object has been wired. */
  Cell wiredCellOf(Object object) {
    Cell fresh = new Cell();
    return Objects.requireNonNullElse(wired.putIfAbsent(object, fresh), fresh);
  }

  /** The value that this scope would hand out for a binding, if it exists by now. */
  public @Nullable Object existingValueOf(Binding binding) {
    if (binding.lifetime() == Lifetime.SINGLETON) {
      return binding.cell().value();
    }
    Map<Binding, Cell> cells = perScopeCells;
    Cell cell = cells == null ? null : cells.get(binding);
    return cell == null ? null : cell.value();
  }

  @Nullable Supply cached(DependencyGroup request) {
    SupplyCache current = cache;
    return current == null ? null : current.find(request);
  }

  /** The cache to store an answer in. Take it before resolving: a change then drops the answer. */
  SupplyCache openCache() {
    SupplyCache current = cache;
    if (current != null) {
      return current;
    }
    synchronized (this) {
      checkOpen();
      current = cache != null ? cache : new SupplyCache();
      cache = current;
      return current;
    }
  }

  /**
   * Runs {@code use} now and {@code revoke} before the next change returns, unless the supply is
   * already out of date.
   */
  @SuppressWarnings("ReferenceEquality") // An equal supply may be a stale one.
  public synchronized void pin(Supply supply, Runnable use, Runnable revoke) {
    SupplyCache current = cache;
    if (current != null && current.find(supply.request()) == supply) {
      current.onDrop(revoke);
      use.run();
    }
  }

  /** Forgets every answer of this scope, then of its descendants, which are derived from those. */
  public void invalidate() {
    List<Context> children;
    synchronized (this) {
      dropCache();
      children = children();
    }
    for (int i = 0; i < children.size(); i++) {
      children.get(i).invalidate();
    }
  }

  private void dropCache() {
    SupplyCache dropped = cache;
    if (dropped != null) {
      cache = null;
      dropped.drop();
    }
  }
}

package dev.weft.internal.state;

import static java.util.Objects.requireNonNull;

import dev.weft.InjectionException;
import dev.weft.Lifetime;
import dev.weft.Scope;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Cell;
import dev.weft.internal.registry.Registry;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/** The live state of one scope, on top of what it was told. A request allocates little else. */
public abstract class ScopeState extends Registry implements Scope {
  private static final int OPEN = 0;

  /** The children are being closed. They may still ask this scope for anything. */
  private static final int CLOSING_CHILDREN = 1;

  /** Nothing new is kept. The values that are still open can be reached. */
  private static final int CLOSING_VALUES = 2;

  private static final int CLOSED = 3;

  private static final AtomicIntegerFieldUpdater<ScopeState> PHASE =
      AtomicIntegerFieldUpdater.newUpdater(ScopeState.class, "phase");
  private static final AtomicReferenceFieldUpdater<ScopeState, OwnedValues> OWNED =
      AtomicReferenceFieldUpdater.newUpdater(ScopeState.class, OwnedValues.class, "owned");

  private final ScopeTree tree;
  private volatile int phase;
  private volatile @Nullable OwnedValues owned;
  private volatile @Nullable Extras extras;
  private @Nullable Thread closer;

  // Its place among its siblings, guarded by that list.
  Children.@Nullable Siblings siblings;
  @Nullable ScopeState older;
  @Nullable ScopeState younger;

  /** What few requests need. */
  private static final class Extras {
    volatile @Nullable Children children;
    volatile boolean foldedFor;
    volatile boolean changing;
    volatile boolean gaveProvider;
    volatile boolean stoppedWaiting;
    volatile long changesBeforeProvider;
    volatile long changes;
    volatile @Nullable CountDownLatch closed;
    @Nullable Runnable whenClosed;
    @Nullable StartTurn startTurn;
  }

  protected ScopeState(@Nullable ScopeState parent, @Nullable String name, ScopeTree tree) {
    super(parent, name);
    this.tree = tree;
  }

  @Override
  public final @Nullable ScopeState parent() {
    return (ScopeState) super.parent();
  }

  public final ScopeTree tree() {
    return tree;
  }

  public final boolean isInert() {
    return tree.isInert();
  }

  private Extras extras() {
    Extras known = extras;
    if (known != null) {
      return known;
    }
    synchronized (this) {
      known = extras != null ? extras : new Extras();
      extras = known;
      return known;
    }
  }

  /** Null unless it has ever had a child. */
  public final @Nullable Children children() {
    Extras known = extras;
    return known == null ? null : known.children;
  }

  /** The open children, the newest first. */
  public final List<ScopeState> openChildren(int atMost) {
    Children children = children();
    return children == null ? List.of() : children.newestFirst(atMost);
  }

  /** Makes a new scope one of this one's children, which it closes. */
  protected final void adopt(ScopeState child) {
    Children children = children();
    if (!(children != null ? children : addChildren()).add(child, this)) {
      throw closed();
    }
  }

  private synchronized Children addChildren() {
    Children children = children();
    if (children == null) {
      children = new Children();
      extras().children = children;
    }
    return children;
  }

  /** What it must close, or null if nothing has been created in it. */
  public final @Nullable OwnedValues ownedIfAny() {
    return owned;
  }

  public final OwnedValues owned() {
    OwnedValues known = owned;
    if (known != null) {
      return known;
    }
    ScopeState parent = parent();
    OwnedValues fresh = new OwnedValues(this, parent == null ? null : parent.owned());
    return OWNED.compareAndSet(this, null, fresh) ? fresh : owned();
  }

  /** Whether some thread is creating a value for it to keep. */
  public final boolean isCreating() {
    OwnedValues known = owned;
    return known != null && known.hasClaims();
  }

  /** The value that this scope would hand out for a binding, if it exists by now. */
  public final @Nullable Object existingValueOf(Binding binding) {
    OwnedValues known = owned;
    boolean isOwn = binding.lifetime() == Lifetime.PER_SCOPE && known != null;
    Cell cell = isOwn ? requireNonNull(known).cellOf(binding) : binding.slot();
    if (cell.pending() instanceof Provisional provisional && !provisional.isUndone()) {
      return provisional.value();
    }
    return isOwn ? cell.value() : binding.singletonValue();
  }

  /** Notes that an object here may come to use a value that is created after it. */
  public final void noteProviderGiven() {
    if (!hasGivenProvider()) {
      Extras known = extras();
      known.changesBeforeProvider = changesWithAncestors();
      known.gaveProvider = true;
    }
  }

  /** Whether a provider of it may have given what it would no longer give. */
  public final boolean wasChangedSinceFirstProvider() {
    return hasGivenProvider() && extras().changesBeforeProvider != changesWithAncestors();
  }

  private long changesWithAncestors() {
    Extras known = extras;
    ScopeState parent = parent();
    return (known == null ? 0 : known.changes)
        + (parent == null ? 0 : parent.changesWithAncestors());
  }

  public final boolean hasGivenProvider() {
    Extras known = extras;
    return known != null && known.gaveProvider;
  }

  /** The lock that starts of this scope take turns with. */
  public final synchronized StartTurn startTurn() {
    Extras known = extras();
    if (known.startTurn == null) {
      known.startTurn = new StartTurn();
    }
    return known.startTurn;
  }

  /** Notes that compiled code holds values of this scope. */
  final void noteFoldedFor() {
    extras().foldedFor = true;
  }

  /** Whether a change has undone its folds, or is about to, and may not be visible yet. */
  final boolean isChanging() {
    Extras known = extras;
    return known != null && known.changing;
  }

  @Override
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only that it has moved on matters.
  protected final void announce(Binding[] added, boolean ofPolicies) {
    Extras known = extras;
    if (known != null) {
      known.changes++;
    }
    if (tree.isGlobal() && super.parent() != null) {
      Folds.noteOverrides(added, ofPolicies);
    }
  }

  @Override
  protected final void beforeChange() {
    setChanging(true);
    // Otherwise a thread could see the change in a lookup, and then miss it in a constructor.
    unfold();
  }

  @Override
  protected final void afterChange() {
    setChanging(false);
  }

  /** Without extras nothing is folded, and making them takes the monitor that a change holds. */
  private void setChanging(boolean changing) {
    Extras known = extras;
    if (known != null) {
      known.changing = changing;
    }
  }

  private void unfold() {
    Extras known = extras;
    if (known != null && known.foldedFor) {
      Folds.unfoldWithin(this);
    }
  }

  /** Makes the descendants let go of older snapshots, and so of what was removed since. */
  public final void refreshDescendants() {
    for (ScopeState child : openChildren(Integer.MAX_VALUE)) {
      try {
        child.snapshot();
        child.refreshDescendants();
      } catch (InjectionException closedMeanwhile) {
        // Then it holds nothing.
      }
    }
  }

  public final boolean isClosing() {
    return phase != OPEN;
  }

  public final boolean isClosed() {
    return phase >= CLOSING_VALUES;
  }

  public final void checkOpen() {
    if (isClosed()) {
      throw closed();
    }
  }

  /** Fails only once its values are closed too: until then they may use one another. */
  public final void checkReachable() {
    if (phase == CLOSED) {
      throw closed();
    }
  }

  /** Refuses new children, and returns whether this call is the one that closes the scope. */
  public final boolean beginClosing() {
    if (!PHASE.compareAndSet(this, OPEN, children() == null ? CLOSING_VALUES : CLOSING_CHILDREN)) {
      return false;
    }
    closer = Thread.currentThread();
    return true;
  }

  /** Refuses new values, and returns those that it owns, if any. */
  public final @Nullable OwnedValues stopCreating() {
    if (phase != CLOSING_VALUES) {
      phase = CLOSING_VALUES;
    }
    return owned;
  }

  /** Notes that a creation has outlasted the wait, which all that close together share. */
  public final void stopWaiting() {
    outermostClosing().extras().stoppedWaiting = true;
  }

  public final boolean hasStoppedWaiting() {
    Extras known = outermostClosing().extras;
    return known != null && known.stoppedWaiting;
  }

  private ScopeState outermostClosing() {
    ScopeState parent = parent();
    return parent != null && parent.isClosing() ? parent.outermostClosing() : this;
  }

  /** Keeps the registrations, unchanged, for the values that are about to be closed. */
  public final void beginClosingValues() {
    freeze();
    unfold();
  }

  public final void endClosing() {
    clear();
    OWNED.lazySet(this, null);
    PHASE.lazySet(this, CLOSED);
    closer = null;
    Children.remove(this);
    Extras known = extras;
    if (known != null) {
      announceClosed(known);
    }
  }

  private void announceClosed(Extras known) {
    unfold();
    Runnable action;
    synchronized (this) {
      action = known.whenClosed;
    }
    if (known.closed != null) {
      known.closed.countDown();
    }
    if (action != null) {
      action.run();
    }
  }

  /** The thread that is closing it, or null before it has said so and after it has finished. */
  public final @Nullable Thread closer() {
    return closer;
  }

  /** Waits for closing to finish, and returns whether it has. */
  public final boolean awaitClosed(long millis) throws InterruptedException {
    if (phase == CLOSED) {
      return true;
    }
    CountDownLatch latch;
    synchronized (this) {
      latch = Objects.requireNonNullElse(extras().closed, new CountDownLatch(1));
      extras().closed = latch;
    }
    return phase == CLOSED || latch.await(millis, TimeUnit.MILLISECONDS);
  }

  /** Sets the action that follows closing, and returns false if there is one already. */
  public final synchronized boolean whenClosed(Runnable action) {
    if (extras().whenClosed != null) {
      return false;
    }
    extras().whenClosed = action;
    return true;
  }
}

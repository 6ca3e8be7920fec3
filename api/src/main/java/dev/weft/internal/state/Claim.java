package dev.weft.internal.state;

import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Cell;
import org.jspecify.annotations.Nullable;

/** One thread's creation of a cell's value, for which other threads wait. */
public final class Claim implements Cell.Pending {
  private final Thread creator = Thread.currentThread();
  private final Binding binding;

  /** The creator sets it without a call, for which an overflowed stack would have no room. */
  public volatile boolean ended;

  /** Made by the first waiter, since most creations have none. */
  private volatile @Nullable ClaimFuture future;

  /** An earlier claim of the same scope; see {@link OwnedValues#untrack}. */
  @Nullable Claim next;

  /** What the cell held before, if an attempt has undone that. */
  public @Nullable Provisional replaced;

  /** Made by the first request that may be a helper's, since most creations see none. */
  private volatile @Nullable HelperRequests helpers;

  public Claim(Binding binding) {
    this.binding = binding;
  }

  @Override
  public @Nullable Object finalValue() {
    return null;
  }

  public Thread creator() {
    return creator;
  }

  public Binding binding() {
    return binding;
  }

  public @Nullable HelperRequests helpersIfAny() {
    return helpers;
  }

  public HelperRequests helpers() {
    HelperRequests known = helpers;
    return known != null ? known : addHelpers();
  }

  private synchronized HelperRequests addHelpers() {
    HelperRequests known = helpers != null ? helpers : new HelperRequests();
    helpers = known;
    return known;
  }

  public void wakeWaiters() {
    ClaimFuture awaited = future;
    if (awaited != null) {
      awaited.wakeWaiters();
    }
  }

  public synchronized ClaimFuture future() {
    ClaimFuture known = future;
    if (known == null) {
      known = new ClaimFuture(this);
      future = known;
    }
    return known;
  }
}

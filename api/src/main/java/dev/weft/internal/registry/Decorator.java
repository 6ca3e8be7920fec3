package dev.weft.internal.registry;

import dev.weft.Scope;
import dev.weft.internal.types.Selector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;

/** A call of {@code decorate}. It compares by identity, and sorts in the order of the calls. */
public final class Decorator implements Comparable<Decorator> {
  private static final AtomicLong COUNT = new AtomicLong();

  private final Registry owner;
  private final Selector selector;
  private final BiFunction<Object, Scope, ?> function;
  private final Origin origin;
  private final long order;

  /** Where it has left wrappers that could outlast it. Its monitor guards this and the flag. */
  private final Set<History> wrapped = Collections.newSetFromMap(new WeakHashMap<>(2));

  private boolean ended;

  public Decorator(
      Registry owner, Selector selector, BiFunction<Object, Scope, ?> function, Origin origin) {
    this(owner, selector, function, origin, COUNT.incrementAndGet());
  }

  private Decorator(
      Registry owner,
      Selector selector,
      BiFunction<Object, Scope, ?> function,
      Origin origin,
      long order) {
    this.owner = owner;
    this.selector = selector;
    this.function = function;
    this.origin = origin;
    this.order = order;
  }

  Decorator copyTo(Registry other) {
    return new Decorator(other, selector, function, origin, order);
  }

  /**
   * The binding as a scope hands it out for the given class: inside each decorator that applies.
   */
  public static Binding applyAll(Binding binding, Class<?> handedOutAs, Snapshot asking) {
    List<Decorator> applying = null;
    for (Snapshot scope = asking; scope != null; scope = scope.parent()) {
      List<Decorator> decorators = scope.policies().decorators();
      for (int i = 0; i < decorators.size(); i++) {
        Selector wanted = decorators.get(i).selector;
        if (wanted.rawType() == handedOutAs
            && (binding.matches(wanted)
                || (asking.matchesLoosely() && binding.matchesButForName(wanted)))) {
          applying = applying == null ? new ArrayList<>() : applying;
          applying.add(decorators.get(i));
        }
      }
    }
    if (applying == null) {
      return binding;
    }
    Collections.sort(applying);
    Binding outer = applying.get(0).firstAlike(binding);
    for (Decorator decorator : applying) {
      outer = decorator.wrap(outer);
    }
    return outer;
  }

  /** Whether a scope has a decorator for a setting that is converted to the wanted type. */
  public static boolean anyWraps(Selector converted, Snapshot asking) {
    for (Snapshot scope = asking; scope != null; scope = scope.parent()) {
      for (Decorator decorator : scope.policies().decorators()) {
        if (decorator.selector.rawType() == converted.rawType()
            && decorator.selector.accepts(converted.type(), converted.qualifier())) {
          return true;
        }
      }
    }
    return false;
  }

  /** A setting that is worked out at each resolution is wrapped once, until its value changes. */
  private Binding firstAlike(Binding binding) {
    if (!(binding.recipe() instanceof Recipe.Configure derived) || derived.latestSource() == null) {
      return binding;
    }
    History history = derived.latestSource().slot().history();
    Binding first =
        history
            .viewsOf(this)
            .merge(
                new Selector(binding.type(), binding.qualifier()),
                binding,
                (known, fresh) -> derived.givesTheSameAs(known.recipe()) ? known : fresh);
    noteWrapped(history);
    return first;
  }

  /**
   * The nearer of the two scopes builds the wrapper. It is kept with what it wraps, so that it goes
   * when that is replaced, or else at {@link #end}.
   */
  private Binding wrap(Binding inner) {
    boolean isNearer = owner.isWithin(inner.owner());
    Registry home = isNearer ? owner : inner.owner();
    Binding wrapper =
        inner.viewOf(
            this,
            () -> {
              Slot slot = new Slot(home, new Recipe.Decorate(inner, this), origin);
              return new Binding(inner.signature(), slot, null);
            });
    // Otherwise what it wraps is sure to end first.
    if (isNearer || owner.isUpdatedByThisThread()) {
      noteWrapped(inner.slot().history());
    }
    return wrapper;
  }

  private synchronized void noteWrapped(History history) {
    wrapped.add(history);
    if (ended) {
      end();
    }
  }

  /** Takes its wrappers back, once its scope has closed or its {@code update} has failed. */
  public synchronized void end() {
    ended = true;
    for (History history : wrapped) {
      history.forgetViewsOf(this);
    }
    wrapped.clear();
  }

  public Selector selector() {
    return selector;
  }

  public BiFunction<Object, Scope, ?> function() {
    return function;
  }

  @Override
  public int compareTo(Decorator other) {
    return Long.compare(order, other.order);
  }
}

package dev.weft.internal.registry;

import dev.weft.Scope;
import dev.weft.internal.types.Selector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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
  private final Map<List<Object>, Binding> wrappersOfAncestors = new ConcurrentHashMap<>(2);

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
        Selector wrapped = decorators.get(i).selector;
        if (wrapped.rawType() == handedOutAs
            && (binding.matches(wrapped)
                || (asking.matchesLoosely() && binding.matchesButForName(wrapped)))) {
          applying = applying == null ? new ArrayList<>() : applying;
          applying.add(decorators.get(i));
        }
      }
    }
    if (applying == null) {
      return binding;
    }
    Collections.sort(applying);
    Binding outer = binding;
    for (Decorator decorator : applying) {
      outer = decorator.wrap(outer);
    }
    return outer;
  }

  /**
   * The wrapper lives in the nearer of the two scopes, so that no parent holds a child's object.
   */
  private Binding wrap(Binding inner) {
    boolean withInner = inner.owner().isWithin(owner);
    Registry home = withInner ? inner.owner() : owner;
    return inner.viewIn(
        withInner ? inner.slot().history().wrappers() : wrappersOfAncestors,
        this,
        () -> {
          Slot slot = new Slot(home, new Recipe.Decorate(inner, this), origin);
          return new Binding(inner.signature(), slot, null);
        });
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

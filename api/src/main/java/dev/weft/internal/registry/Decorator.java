package dev.weft.internal.registry;

import dev.weft.Scope;
import dev.weft.internal.types.Selector;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;

/** A call of {@code decorate}. It compares by identity, and sorts in the order of the calls. */
public final class Decorator implements Comparable<Decorator> {
  private static final AtomicLong COUNT = new AtomicLong();

  final Registry owner;
  private final Selector selector;
  private final BiFunction<Object, Scope, ?> function;
  private final Origin origin;
  private final long order;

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

  /** Whether it wraps the binding's value when that is handed out as the given class. */
  boolean wraps(Binding binding, Class<?> handedOutAs) {
    return selector.rawType() == handedOutAs && binding.matches(selector);
  }

  public Selector selector() {
    return selector;
  }

  public BiFunction<Object, Scope, ?> function() {
    return function;
  }

  Origin origin() {
    return origin;
  }

  @Override
  public int compareTo(Decorator other) {
    return Long.compare(order, other.order);
  }
}

package dev.weft.internal.registry;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.model.Dependency;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that a scope and its ancestors had been told at one moment. It never changes, so it is read
 * without a lock, and whatever is resolved from one snapshot fits together.
 */
public final class Snapshot {
  /** Up to this many bindings, as in a request's scope, are kept in a plain array. */
  private static final int MOST_IN_ARRAY = 16;

  @SuppressWarnings("MutablePublicArray") // It is empty.
  public static final Binding[] NO_BINDINGS = {};

  private final Registry owner;
  final @Nullable Snapshot parent;
  private final Layout layout;
  private final Binding[] recent;
  private final @Nullable BindingIndex older;
  final @Nullable Policies policies;

  /** A marker that stands in a registry for one of its states. As its own parent it is stale. */
  @SuppressWarnings("NullAway") // Nothing reads a marker's owner.
  Snapshot() {
    this.owner = null;
    this.parent = this;
    this.layout = Layout.CLOSING;
    this.recent = NO_BINDINGS;
    this.older = null;
    this.policies = null;
  }

  private Snapshot(
      Registry owner,
      @Nullable Snapshot parent,
      Binding[] recent,
      @Nullable BindingIndex older,
      @Nullable Policies policies,
      boolean closing) {
    this.owner = owner;
    this.parent = parent;
    this.recent = recent;
    this.older = older;
    this.policies = policies;
    this.layout =
        closing
            ? Layout.CLOSING
            : parent != null && older == null && policies == null
                ? parent.layout.ofChildWith(recent)
                : new Layout();
  }

  /** The first snapshot of a scope. It keeps the array. */
  static Snapshot first(Registry owner, @Nullable Snapshot parent, Binding[] bindings) {
    for (int i = 0; i < bindings.length; i++) {
      bindings[i].slot.order = i;
    }
    return bindings.length <= MOST_IN_ARRAY
        ? new Snapshot(owner, parent, bindings, null, null, false)
        : new Snapshot(owner, parent, NO_BINDINGS, BindingIndex.EMPTY.with(bindings), null, false);
  }

  /** The same registrations under a later snapshot of the parent. */
  Snapshot under(@Nullable Snapshot above) {
    return above == parent
        ? this
        : new Snapshot(owner, above, recent, older, policies, isClosing());
  }

  /** This one, with each scope that another covers too as that other has it. */
  public Snapshot asOf(Snapshot other) {
    if (other.owner.isWithin(owner)) {
      return other.of(owner);
    }
    return parent == null ? this : under(parent.asOf(other));
  }

  Snapshot closing() {
    return new Snapshot(owner, parent, recent, older, policies, true);
  }

  public Snapshot with(Policies other) {
    return new Snapshot(owner, parent, recent, older, other, false);
  }

  /** With new registrations, which come after all others. */
  public Snapshot adding(Binding[] added) {
    long order = older == null ? 0 : older.nextOrder;
    for (Binding binding : recent) {
      order = binding.slot.order < order ? order : binding.slot.order + 1;
    }
    for (Binding binding : added) {
      binding.slot.order = order++;
    }
    return with(recent, older, added);
  }

  /** Without some bindings that it has, and with others, which keep their order. */
  public Snapshot exchanging(List<Binding> removed, Binding[] added) {
    List<Binding> kept = new ArrayList<>(Arrays.asList(recent));
    Set<Binding> fromIndex = null;
    for (int i = 0; i < removed.size(); i++) {
      if (!kept.remove(removed.get(i))) {
        fromIndex = fromIndex == null ? new HashSet<>() : fromIndex;
        fromIndex.add(removed.get(i));
      }
    }
    // A set of one compares without hashing, and is searched for in every binding of its buckets.
    BindingIndex rest =
        older == null || fromIndex == null ? older : older.without(Set.copyOf(fromIndex));
    return with(kept.toArray(NO_BINDINGS), rest, added);
  }

  private Snapshot with(Binding[] kept, @Nullable BindingIndex indexed, Binding[] added) {
    Binding[] all = Arrays.copyOf(kept, kept.length + added.length);
    System.arraycopy(added, 0, all, kept.length, added.length);
    if (all.length <= MOST_IN_ARRAY) {
      return new Snapshot(owner, parent, all, indexed, policies, false);
    }
    BindingIndex index = indexed == null ? BindingIndex.EMPTY : indexed;
    // A lone newcomer stays in the array, where its modifiers find it at no cost.
    return added.length == 1
        ? new Snapshot(owner, parent, added, index.with(kept), policies, false)
        : new Snapshot(owner, parent, NO_BINDINGS, index.with(all), policies, false);
  }

  public Registry owner() {
    return owner;
  }

  public @Nullable Snapshot parent() {
    return parent;
  }

  public Layout layout() {
    return layout;
  }

  /** Whether the scope's values are being closed. */
  public boolean isClosing() {
    return layout == Layout.CLOSING;
  }

  /** What the scope was told besides its bindings. */
  public Policies policies() {
    return policies != null ? policies : Policies.NONE;
  }

  /** This snapshot or its ancestor that belongs to the given scope. */
  public Snapshot of(Registry scope) {
    Snapshot found = this;
    while (found.owner != scope) {
      found = requireNonNull(found.parent);
    }
    return found;
  }

  /** This snapshot and its ancestors, the root first. */
  public List<Snapshot> lineage() {
    List<Snapshot> lineage = parent == null ? new ArrayList<>() : parent.lineage();
    lineage.add(this);
    return lineage;
  }

  /** The binding at a position that is the same in every snapshot of a shared layout. */
  public Binding bindingAt(int position) {
    return recent[position];
  }

  /** The inverse of {@link #bindingAt}, or -1. */
  public int positionOf(Binding binding) {
    return Arrays.asList(recent).indexOf(binding);
  }

  /** Whether the binding is among the scope's own. */
  public boolean contains(Binding binding) {
    int[] buckets = binding.signature.buckets();
    BindingIndex.Link link = firstIn(buckets[buckets.length - 1]);
    boolean found = positionOf(binding) >= 0;
    for (; link != null && !found; link = link.next) {
      found = Arrays.asList(link.bindings).contains(binding);
    }
    return found;
  }

  public boolean hasBindings() {
    return recent.length > 0 || firstIn(Signature.EVERY_BINDING) != null;
  }

  private BindingIndex.@Nullable Link firstIn(int bucket) {
    return older == null ? null : older.bucket(bucket);
  }

  /** The scope's own bindings, in registration order. */
  public List<Binding> bindings() {
    List<Binding> bindings = new ArrayList<>(Arrays.asList(recent));
    for (var link = firstIn(Signature.EVERY_BINDING); link != null; link = link.next) {
      Collections.addAll(bindings, link.bindings);
    }
    bindings.sort(new RegistrationOrder());
    return bindings;
  }

  /** The bindings of the scope and its ancestors, the root's first. */
  public List<Binding> visibleBindings() {
    List<Binding> visible = parent == null ? new ArrayList<>() : parent.visibleBindings();
    visible.addAll(bindings());
    return visible;
  }

  /**
   * Adds the scope's own bindings that match, in no particular order.
   *
   * @param converting whether settings count that only convert to the wanted type
   */
  public void collect(Selector selector, boolean converting, List<Binding> into) {
    int bucket = Signature.bucketOf(selector);
    for (Binding binding : recent) {
      if (binding.signature.mayBeIn(bucket)) {
        collect(binding, selector, converting, into);
      }
    }
    for (var link = firstIn(bucket); link != null; link = link.next) {
      for (Binding binding : link.bindings) {
        collect(binding, selector, converting, into);
      }
    }
  }

  private static void collect(
      Binding binding, Selector selector, boolean converting, List<Binding> into) {
    if (binding.matches(selector) || (converting && binding.converts(selector))) {
      into.add(binding);
    }
  }

  /** Adds the scope's own bindings whose name starts with a text, in no particular order. */
  public void collectNamesStartingWith(String text, List<Binding> into) {
    for (Binding binding : recent) {
      String name = binding.qualifier().name();
      if (name != null && name.startsWith(text)) {
        into.add(binding);
      }
    }
    if (older != null) {
      older.collectNamesStartingWith(text, into);
    }
  }

  /** The environments that the scope and its ancestors have registered. */
  public List<Binding> environments() {
    List<Binding> environments = new ArrayList<>(0);
    Selector selector = new Selector(Recipe.Variables.class, Qualifier.NONE);
    for (Snapshot scope = this; scope != null; scope = scope.parent) {
      scope.collect(selector, false, environments);
    }
    return environments;
  }

  public boolean expandsPlaceholders() {
    return policies().expandsPlaceholders() || (parent != null && parent.expandsPlaceholders());
  }

  public boolean matchesLoosely() {
    return (policies != null && policies.matchesLoosely())
        || (parent != null && parent.matchesLoosely());
  }

  /** Whether the scope or an ancestor has any decorator. */
  public boolean decorates() {
    return (policies != null && !policies.decorators().isEmpty())
        || (parent != null && parent.decorates());
  }

  /** Adds the scope's own bindings that are filed in a bucket, and perhaps a few others. */
  public void collectIn(int bucket, Set<Binding> into) {
    for (Binding binding : recent) {
      if (binding.signature.mayBeIn(bucket)) {
        into.add(binding);
      }
    }
    for (var link = firstIn(bucket); link != null; link = link.next) {
      Collections.addAll(into, link.bindings);
    }
  }

  /** Whether this very scope was told that its children supply something that matches. */
  public boolean expects(Dependency dependency) {
    Dependency behindProviders = dependency.behindProviders();
    return policies != null
        && (policies.expects(dependency.element(), matchesLoosely())
            || policies.expectsNamed(dependency.elementMatcher())
            || policies.expects(dependency.selector(), matchesLoosely())
            || (behindProviders != null && expects(behindProviders)));
  }

  /** An empty scope's snapshot, filled with what this one's was told. */
  public Snapshot copyTo(Snapshot empty) {
    Binding[] copies = bindings().toArray(NO_BINDINGS);
    for (int i = 0; i < copies.length; i++) {
      copies[i] = copies[i].copyTo(empty.owner);
    }
    Snapshot copy = empty.adding(copies);
    return policies == null ? copy : copy.with(policies.copyTo(empty.owner));
  }

  @Override
  public String toString() {
    return String.valueOf(owner);
  }
}

package dev.weft.internal.registry;

import dev.weft.internal.scan.ScannedClass;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a scope was told besides its bindings. It is immutable, as part of a {@link Snapshot}. */
public final class Policies {
  static final Policies NONE = new Policies();

  // Set only on a fresh copy, which a snapshot's final field then publishes.
  private List<Decorator> decorators = List.of();
  private List<Selector> expected = List.of();
  private Set<ScannedClass> scanned = Set.of();
  private List<Class<?>> passedOver = List.of();
  private @Nullable OnDemand onDemand;
  private boolean expandsPlaceholders;
  private boolean matchesLoosely;
  private boolean ownRequest;

  private Policies() {}

  private Policies copy() {
    Policies copy = new Policies();
    copy.decorators = decorators;
    copy.expected = expected;
    copy.scanned = scanned;
    copy.passedOver = passedOver;
    copy.onDemand = onDemand;
    copy.expandsPlaceholders = expandsPlaceholders;
    copy.matchesLoosely = matchesLoosely;
    copy.ownRequest = ownRequest;
    return copy;
  }

  Policies copyTo(Registry owner) {
    Policies copy = copy();
    copy.decorators = decorators.stream().map(decorator -> decorator.copyTo(owner)).toList();
    copy.onDemand = onDemand == null ? null : new OnDemand(owner);
    return copy;
  }

  private static <T> List<T> join(List<T> first, Collection<T> more) {
    List<T> all = new ArrayList<>(first);
    all.addAll(more);
    return all;
  }

  public Policies decorating(Decorator decorator) {
    Policies copy = copy();
    copy.decorators = join(decorators, List.of(decorator));
    return copy;
  }

  public List<Decorator> decorators() {
    return decorators;
  }

  public Policies expecting(Selector selector) {
    Policies copy = copy();
    copy.expected = expected.contains(selector) ? expected : join(expected, List.of(selector));
    return copy;
  }

  public boolean expectsAny() {
    return !expected.isEmpty();
  }

  boolean expects(Selector wanted, boolean loosely) {
    for (Selector promised : expected) {
      Qualifier qualifier = promised.qualifier();
      boolean fits = qualifier.isAny() || (loosely && wanted.qualifier().looselyAccepts(qualifier));
      if (wanted.accepts(promised.type(), fits ? wanted.qualifier() : qualifier)) {
        return true;
      }
    }
    return false;
  }

  /** Of what is qualified, a map takes only what has a name. */
  boolean expectsNamed(Selector wanted) {
    for (Selector promised : expected) {
      if (promised.qualifier().name() != null
          && wanted.accepts(promised.type(), promised.qualifier())) {
        return true;
      }
    }
    return false;
  }

  /** Notes the classes that {@code scan} has found, and those of them that it cannot register. */
  public Policies havingScanned(Collection<ScannedClass> found, List<Class<?>> unregistered) {
    Policies copy = copy();
    copy.scanned = new HashSet<>(scanned);
    copy.scanned.addAll(found);
    copy.passedOver = join(passedOver, unregistered);
    return copy;
  }

  public boolean hasScanned(ScannedClass type) {
    return scanned.contains(type);
  }

  /** Whether {@code scan} found a component in the type's package, or in one above it. */
  public boolean hasScannedAround(Class<?> type) {
    for (ScannedClass found : scanned) {
      if (type.getName().startsWith(found.name().substring(0, found.name().lastIndexOf('.') + 1))) {
        return true;
      }
    }
    return false;
  }

  /** The names of the classes that {@code scan} registered, even if they were removed since. */
  public Set<String> registeredByScan() {
    Set<String> names = new HashSet<>();
    scanned.forEach(type -> names.add(type.name()));
    passedOver.forEach(type -> names.remove(type.getName()));
    return names;
  }

  /** The components that {@code scan} found and could not register. */
  public List<Class<?>> passedOver() {
    return passedOver;
  }

  public Policies expandingPlaceholders() {
    Policies copy = copy();
    copy.expandsPlaceholders = true;
    return copy;
  }

  boolean expandsPlaceholders() {
    return expandsPlaceholders;
  }

  public Policies matchingLoosely() {
    Policies copy = copy();
    copy.matchesLoosely = true;
    return copy;
  }

  boolean matchesLoosely() {
    return matchesLoosely;
  }

  public Policies asOwnRequest() {
    Policies copy = copy();
    copy.ownRequest = true;
    return copy;
  }

  /** Whether it makes its own {@code PER_SCOPE} values, as the scope of a test does. */
  public boolean isOwnRequest() {
    return ownRequest;
  }

  public Policies creatingOnDemand(Registry owner) {
    Policies copy = copy();
    copy.onDemand = onDemand != null ? onDemand : new OnDemand(owner);
    return copy;
  }

  /** Null unless this very scope was told to create on demand. */
  public @Nullable OnDemand onDemand() {
    return onDemand;
  }
}

package dev.weft.internal.registry;

import dev.weft.Lifetime;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.DeclaredOptions;
import dev.weft.internal.types.Loaders;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Standard;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;

/** What a scope was told besides its bindings, and the bindings that follow from that. */
public final class Policies {
  private final Registry owner;
  private final List<Decorator> decorators = new CopyOnWriteArrayList<>();
  private final Set<Selector> expected = new CopyOnWriteArraySet<>();
  private final Set<Class<?>> scanned = ConcurrentHashMap.newKeySet();
  private final Queue<Class<?>> noted = new ConcurrentLinkedQueue<>();
  private final Map<List<Object>, Binding> decorated = new ConcurrentHashMap<>();

  /** Weak, so that a prototype's loader can be dropped while this scope lives on. */
  private final Map<Class<?>, WeakReference<Binding>> builtOnDemand = new WeakHashMap<>();

  /** The ones that must not be forgotten, or that pin no loader. */
  private final List<Binding> keptOnDemand = new ArrayList<>();

  private volatile boolean createsOnDemand;

  Policies(Registry owner) {
    this.owner = owner;
  }

  void copyTo(Policies copy) {
    for (Decorator decorator : decorators) {
      copy.decorators.add(decorator.copyTo(copy.owner));
    }
    copy.expected.addAll(expected);
    copy.scanned.addAll(scanned);
    copy.noted.addAll(noted);
    copy.createsOnDemand = createsOnDemand;
  }

  public void add(Decorator decorator) {
    decorators.add(decorator);
  }

  public void expect(Selector selector) {
    expected.add(selector);
  }

  boolean expects(Selector wanted) {
    for (Selector promised : expected) {
      Qualifier qualifier = promised.qualifier();
      if (wanted.accepts(promised.type(), qualifier.isAny() ? wanted.qualifier() : qualifier)) {
        return true;
      }
    }
    return false;
  }

  /** Notes a class that {@code scan} found, and returns whether that is news. */
  public boolean noteScanned(Class<?> type, boolean registered) {
    boolean news = scanned.add(type);
    if (news && !registered) {
      noted.add(type);
    }
    return news;
  }

  /** The components that {@code scan} found and could not register. */
  public List<Class<?>> noted() {
    return new ArrayList<>(noted);
  }

  public void enableCreateOnDemand() {
    createsOnDemand = true;
  }

  public boolean createsOnDemand() {
    return createsOnDemand;
  }

  /** The one binding through which this scope builds a class that is not registered. */
  public Binding onDemand(ClassModel model) {
    Class<?> type = model.type();
    boolean singleton = Standard.SINGLETON.isOn(type);
    synchronized (this) {
      WeakReference<Binding> known = builtOnDemand.get(type);
      Binding binding = known == null ? null : known.get();
      if (binding == null) {
        DeclaredOptions traits =
            DeclaredOptions.DEFAULT.with(singleton ? Lifetime.SINGLETON : Lifetime.PROTOTYPE);
        Origin origin = Origin.of("created on demand");
        binding = new Binding(owner, type, new Recipe.Construct(model), traits, origin);
        builtOnDemand.put(type, new WeakReference<>(binding));
        if (singleton || Loaders.isPermanent(type)) {
          keptOnDemand.add(binding);
        }
      }
      return binding;
    }
  }

  public synchronized List<Binding> builtOnDemand() {
    List<Binding> bindings = new ArrayList<>();
    for (WeakReference<Binding> known : builtOnDemand.values()) {
      Binding binding = known.get();
      if (binding != null) {
        bindings.add(binding);
      }
    }
    return bindings;
  }

  /**
   * The binding as a scope hands it out for the given class: inside each decorator that applies.
   */
  public static Binding decorate(Binding binding, Class<?> handedOutAs, Registry asking) {
    List<Decorator> applying = null;
    for (Registry registry = asking; registry != null; registry = registry.parent()) {
      Policies policies = registry.policies();
      if (policies != null) {
        for (Decorator decorator : policies.decorators) {
          if (decorator.wraps(binding, handedOutAs)) {
            applying = applying == null ? new ArrayList<>() : applying;
            applying.add(decorator);
          }
        }
      }
    }
    if (applying == null) {
      return binding;
    }
    Collections.sort(applying);
    Binding outer = binding;
    for (Decorator decorator : applying) {
      // The wrapper lives in the nearer of the two scopes, so that no parent holds a child's
      // object.
      Registry home =
          decorator.owner.depth() > outer.owner().depth() ? decorator.owner : outer.owner();
      outer = home.ensurePolicies().decorated(outer, decorator);
    }
    return outer;
  }

  private Binding decorated(Binding inner, Decorator decorator) {
    Recipe recipe = new Recipe.Decorate(inner, decorator);
    return decorated.computeIfAbsent(
        List.of(inner, decorator),
        key -> new Binding(owner, inner.type(), recipe, inner.terms(), decorator.origin()));
  }

  /** Lets go of the wrappers of a binding that was removed. */
  void forget(Binding removed) {
    decorated.values().removeIf(binding -> binding.root() == removed);
  }
}

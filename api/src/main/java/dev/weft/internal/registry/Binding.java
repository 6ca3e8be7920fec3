package dev.weft.internal.registry;

import dev.weft.Lifetime;
import dev.weft.internal.model.DeclaredOptions;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.settings.Setting;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import java.lang.ref.WeakReference;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One registration, or a decorated view of one, which shares its terms. */
public final class Binding implements Comparable<Binding> {
  private static final int MOST_OBSERVED = 256;
  private static final int MOST_ASSEMBLIES = 32;

  private final Registry owner;
  private final Type type;
  private final Recipe recipe;
  private final Origin origin;
  private final Binding root;
  private final Cell cell = new Cell();
  private final long registeredAt = System.nanoTime();
  private final long registeringThread = Thread.currentThread().getId();
  private volatile Terms terms;
  private volatile boolean resolved;
  private volatile @Nullable List<Dependency> observed;
  private volatile @Nullable WeakReference<Class<?>> productClass;

  // A racing thread may miscount, which allows one more.
  private int assemblies;

  // Guarded by the owner.
  long order;
  boolean listed;
  boolean removed;

  volatile boolean replacing;

  public Binding(Registry owner, Type type, Recipe recipe, DeclaredOptions traits, Origin origin) {
    this(owner, type, recipe, new Terms(traits, List.of(), List.of()), origin);
  }

  Binding(Registry owner, Type type, Recipe recipe, Terms terms, Origin origin) {
    this.owner = owner;
    this.type = type;
    this.recipe = recipe;
    this.terms = terms;
    this.origin = origin;
    this.root = recipe instanceof Recipe.Decorate decorate ? decorate.inner().root : this;
  }

  Binding copyTo(Registry other) {
    boolean ready = recipe instanceof Recipe.Ready;
    Terms copied = ready ? new Terms(terms.traits(), terms.offeredAs(), List.of()) : terms;
    return new Binding(other, type, recipe, copied, origin);
  }

  public Registry owner() {
    return owner;
  }

  /** The class of an instance, a registered class, or the declared type of a factory. */
  public Type type() {
    return type;
  }

  public Recipe recipe() {
    return recipe;
  }

  public Origin origin() {
    return origin;
  }

  /** The registration itself, under any decorators. */
  public Binding root() {
    return root;
  }

  /** Where a singleton's value is kept. */
  public Cell cell() {
    return cell;
  }

  public Terms terms() {
    return root.terms;
  }

  void setTerms(Terms terms) {
    this.terms = terms;
  }

  public Qualifier qualifier() {
    return terms().traits().qualifier();
  }

  public int priority() {
    return terms().traits().priority();
  }

  public Lifetime lifetime() {
    return terms().traits().lifetime();
  }

  public List<Type> offeredTypes() {
    List<Type> narrowed = terms().offeredAs();
    return narrowed.isEmpty() ? List.of(type) : narrowed;
  }

  public boolean matches(Selector selector) {
    Terms now = terms();
    Qualifier qualifier = now.traits().qualifier();
    if (now.offeredAs().isEmpty()) {
      return selector.accepts(type, qualifier);
    }
    for (Type offered : now.offeredAs()) {
      if (selector.accepts(offered, qualifier)) {
        return true;
      }
    }
    return false;
  }

  /** Whether this is a setting of the wanted name, which is worth converting to the wanted type. */
  public boolean converts(Selector selector) {
    return selector.qualifier().isSpecific()
        && recipe instanceof Recipe.Configure
        && selector.qualifier().equals(qualifier())
        && Setting.convertsTo(selector.type());
  }

  public boolean isReplacing() {
    return root.replacing;
  }

  public boolean isResolved() {
    return resolved;
  }

  /** Whether another thread registered it so recently that it may still be describing it. */
  public boolean isFreshFromAnotherThread(long nanos) {
    return registeringThread != Thread.currentThread().getId()
        && System.nanoTime() - registeredAt < nanos;
  }

  /** Freezes the terms. A change that is under way finishes first. */
  public void markResolved() {
    if (!root.resolved) {
      synchronized (root.owner) {
        root.resolved = true;
      }
    }
  }

  /** Whether code may be generated for it once more. Changing scopes must not do so forever. */
  public boolean takeAssembly() {
    return assemblies < MOST_ASSEMBLIES && ++assemblies > 0;
  }

  /** Notes, for the graph, something that the running factory asked its scope for. */
  public void observe(Dependency dependency) {
    List<Dependency> known = observed();
    for (Dependency earlier : known) {
      if (earlier.form() == dependency.form() && earlier.selector().equals(dependency.selector())) {
        return;
      }
    }
    if (known.size() < MOST_OBSERVED) {
      List<Dependency> longer = new ArrayList<>(known);
      longer.add(dependency);
      observed = longer;
    }
  }

  public List<Dependency> observed() {
    List<Dependency> known = observed;
    return known == null ? List.of() : known;
  }

  /** Notes, for the graph, the class of what the factory returned. */
  public void observeProduct(Class<?> product) {
    if (productClass == null) {
      // It may be a class of a child, which can close first.
      productClass = new WeakReference<>(product);
    }
  }

  public @Nullable Class<?> productClass() {
    WeakReference<Class<?>> observedClass = productClass;
    return observedClass == null ? null : observedClass.get();
  }

  /** Whether neither beats the other as a single value. */
  public boolean tiesWith(Binding other) {
    return priority() == other.priority() && owner == other.owner;
  }

  /** By priority, then nearest scope, then unqualified first, then registration order. */
  @Override
  public int compareTo(Binding other) {
    if (priority() != other.priority()) {
      return Integer.compare(priority(), other.priority());
    }
    if (owner != other.owner) {
      return Integer.compare(other.owner.depth(), owner.depth());
    }
    int byQualifier = Boolean.compare(qualifier().isSpecific(), other.qualifier().isSpecific());
    return byQualifier != 0 ? byQualifier : Long.compare(order, other.order);
  }

  /** Its type and qualifier, such as {@code StripeGateway named "card"}. */
  public String label() {
    String label = new Selector(type, qualifier()).toString();
    return root == this ? label : "the decorator of " + label;
  }

  /** The label and where it comes from. It never shows a value. */
  @Override
  public String toString() {
    String method = recipe instanceof Recipe.Provide provide ? " from " + provide.method() : "";
    return label() + method + ", " + origin;
  }
}

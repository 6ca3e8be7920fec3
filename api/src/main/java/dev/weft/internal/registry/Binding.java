package dev.weft.internal.registry;

import dev.weft.Lifetime;
import dev.weft.internal.model.DeclaredOptions;
import dev.weft.internal.settings.Setting;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Types;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One version of a registration, or a view that is derived from one. A modifier makes a new binding
 * on the same {@link Slot}.
 */
public final class Binding implements Comparable<Binding> {
  final Signature signature;
  final Slot slot;
  private final @Nullable Object instance;
  private final int registrant;

  // Hints that need no ordering: a thread that misses one takes the long way, and sets it.
  private boolean used;
  private boolean usedByRegistrant;

  /**
   * Describes a registration.
   *
   * @param instance a ready instance that needs no wiring, which is handed out as it is
   */
  public Binding(Signature signature, Slot slot, @Nullable Object instance) {
    this(signature, slot, instance, threadId());
  }

  private Binding(Signature signature, Slot slot, @Nullable Object instance, int registrant) {
    this.registrant = registrant;
    this.signature = signature;
    this.slot = slot;
    this.instance = instance;
  }

  private static int threadId() {
    return (int) Thread.currentThread().getId();
  }

  public Binding with(Signature other) {
    return new Binding(other, slot, instance);
  }

  /** A binding for what this one, a {@code Provider}, provides. It ranks as this one does. */
  public Binding ofProduct(Type product, MethodHandle get) {
    Slot derived = new Slot(owner(), new Recipe.Produce(this, get), origin());
    derived.order = slot.order;
    return new Binding(new Signature(product, options(), false), derived, null, registrant);
  }

  Binding copyTo(Registry other) {
    Slot copy = new Slot(other, slot.recipe, slot.origin);
    copy.borrowed = slot.borrowed;
    if (!(slot.recipe instanceof Recipe.Ready) && !slot.closeActions().isEmpty()) {
      copy.setCloseActions(slot.closeActions());
    }
    return new Binding(signature, copy, instance);
  }

  public Signature signature() {
    return signature;
  }

  public Slot slot() {
    return slot;
  }

  public Registry owner() {
    return slot.owner;
  }

  /** The class of an instance, a registered class, or the declared type of a factory. */
  public Type type() {
    return signature.type();
  }

  public Recipe recipe() {
    return slot.recipe;
  }

  /** Whether its value is somebody else's to wire and close. A product follows its provider. */
  public boolean isBorrowed() {
    return root().slot.borrowed;
  }

  /** The object that its owner wires before the first use, if any. */
  public @Nullable Object wiredByOwner() {
    return slot.borrowed && slot.recipe instanceof Recipe.Ready ? null : slot.recipe.wiredByOwner();
  }

  public Origin origin() {
    return slot.origin;
  }

  /** The registration itself, under any decorators and whatever else was derived from it. */
  public Binding root() {
    Binding source = slot.recipe.source();
    return source == null ? this : source.root();
  }

  /** The innermost of it and its sources whose value a scope would keep, if any. */
  public @Nullable Binding firstKeptBy(Registry scope) {
    Binding source = slot.recipe.source();
    Binding inner = source == null ? null : source.firstKeptBy(scope);
    return inner == null && isKeptBy(scope) ? this : inner;
  }

  /** Whether a scope that asks for its value would keep that itself. */
  public boolean isKeptBy(Registry scope) {
    return lifetime() == Lifetime.PER_SCOPE
        || (lifetime() == Lifetime.SINGLETON && owner() == scope);
  }

  public DeclaredOptions options() {
    return signature.options;
  }

  public Qualifier qualifier() {
    return signature.options.qualifier();
  }

  public int priority() {
    return signature.options.priority();
  }

  public Lifetime lifetime() {
    return signature.options.lifetime();
  }

  public List<Type> offeredTypes() {
    return signature.offeredAs().isEmpty() ? List.of(type()) : signature.offeredAs();
  }

  public boolean matches(Selector selector) {
    return signature.matches(selector)
        && (selector.rawType() != Object.class || slot.recipe.isValue());
  }

  /** Whether it matches once its name is overlooked. A setting is always asked for by name. */
  public boolean matchesButForName(Selector selector) {
    return selector.qualifier().looselyAccepts(qualifier())
        && !root().recipe().isSettings()
        && matches(selector.with(qualifier()));
  }

  /**
   * The binding that stands for one part of this one, the same each time. A view that is in use
   * keeps its value when a modifier swaps this binding, as the registration does. So the map has
   * each view under its binding, and the latest also under its lifetime.
   */
  public Binding viewOf(Object part, Supplier<Binding> view) {
    Map<Object, Binding> views = slot.history().viewsOf(part);
    Binding known = views.get(this);
    if (known != null) {
      return known;
    }
    Binding earlier = views.get(lifetime());
    Binding own = view.get();
    if (earlier != null && earlier.used) {
      used = true;
      own = earlier.with(own.signature);
      own.used = true;
    }
    Binding kept = Objects.requireNonNullElse(views.putIfAbsent(this, own), own);
    views.put(lifetime(), kept);
    return kept;
  }

  /** Whether this is a setting of the wanted name, which is worth converting to the wanted type. */
  public boolean converts(Selector selector) {
    return selector.qualifier().isSpecific()
        && slot.recipe instanceof Recipe.Configure
        && selector.qualifier().equals(qualifier())
        && Setting.convertsTo(selector.type());
  }

  /** Notes that it answers a request, and returns its instance if that is all there is to do. */
  public @Nullable Object use() {
    if (!usedByRegistrant) {
      if (!used) {
        used = true;
      }
      if (isFromThisThread()) {
        usedByRegistrant = true;
        if (slot.owner.isUpdatedByThisThread()) {
          forgetUseOnUndo();
        }
      }
    }
    return instance;
  }

  private void forgetUseOnUndo() {
    slot.owner.onUndo(() -> usedByRegistrant = false);
  }

  public boolean isUsed() {
    return used;
  }

  /** Whether the thread that described it went on to use it, which is too late to change it. */
  public boolean isUsedByRegistrant() {
    return usedByRegistrant;
  }

  public boolean isFromThisThread() {
    return registrant == threadId();
  }

  /** A singleton's value, if it has been handed out and is final. */
  public @Nullable Object singletonValue() {
    return !used || lifetime() != Lifetime.SINGLETON
        ? null
        : instance != null ? instance : slot.value();
  }

  /** Whether neither beats the other as a single value. */
  public boolean tiesWith(Binding other) {
    return priority() == other.priority() && owner() == other.owner();
  }

  public boolean wasRegisteredBefore(Binding other) {
    return slot.order < other.slot.order;
  }

  /** By priority, then nearest scope, then unqualified first, then registration order. */
  @Override
  public int compareTo(Binding other) {
    if (priority() != other.priority()) {
      return Integer.compare(priority(), other.priority());
    }
    if (owner() != other.owner()) {
      return owner().isWithin(other.owner()) ? -1 : 1;
    }
    int byQualifier = Boolean.compare(qualifier().isSpecific(), other.qualifier().isSpecific());
    return byQualifier != 0 ? byQualifier : Long.compare(slot.order, other.slot.order);
  }

  /** Its type and qualifier, such as {@code StripeGateway named "card"}. */
  public String label() {
    if (!slot.recipe.isValue()) {
      return slot.recipe.toString();
    }
    String label = new Selector(type(), qualifier()).toString();
    return slot.recipe instanceof Recipe.Decorate ? "the decorator of " + label : label;
  }

  /** The label and where it comes from. It never shows a value. */
  @Override
  public String toString() {
    String method = recipe() instanceof Recipe.Provide provide ? " from " + provide.method() : "";
    String provider =
        recipe() instanceof Recipe.Produce ? " from " + Types.nameOf(root().type()) : "";
    return label() + method + provider + ", " + origin();
  }
}

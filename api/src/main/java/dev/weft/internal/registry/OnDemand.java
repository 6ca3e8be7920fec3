package dev.weft.internal.registry;

import dev.weft.Lifetime;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.DeclaredOptions;
import dev.weft.internal.types.Loaders;
import dev.weft.internal.types.Standard;
import java.lang.ref.WeakReference;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The bindings through which a scope builds classes that are not registered, one for each. */
public final class OnDemand {
  private final Registry owner;

  /** Weak, so that a prototype's loader can be dropped while this scope lives on. */
  private final Map<Type, WeakReference<Binding>> byType = new WeakHashMap<>();

  /** The ones that must not be forgotten, or that pin no loader. */
  private final List<Binding> kept = new ArrayList<>();

  OnDemand(Registry owner) {
    this.owner = owner;
  }

  /**
   * So that a {@code @Singleton} stays one, the outermost scope builds, unless a nearer one made
   * the value before that was told to.
   */
  public static Binding bindingOf(ClassModel model, List<OnDemand> nearestFirst) {
    int builder = 0;
    while (builder < nearestFirst.size() - 1 && !nearestFirst.get(builder).hasMade(model)) {
      builder++;
    }
    return nearestFirst.get(builder).bindingOf(model);
  }

  private synchronized boolean hasMade(ClassModel model) {
    Binding binding = known(model.genericType());
    return binding != null && binding.singletonValue() != null;
  }

  private @Nullable Binding known(Type type) {
    WeakReference<Binding> known = byType.get(type);
    return known == null ? null : known.get();
  }

  private Binding bindingOf(ClassModel model) {
    Type type = model.genericType();
    boolean singleton = Standard.SINGLETON.isOn(model.type());
    synchronized (this) {
      Binding binding = known(type);
      if (binding == null) {
        DeclaredOptions options =
            DeclaredOptions.DEFAULT.with(singleton ? Lifetime.SINGLETON : Lifetime.PROTOTYPE);
        Slot slot = new Slot(owner, new Recipe.Construct(model), Origin.of("created on demand"));
        binding = new Binding(new Signature(type, options, false), slot, null);
        byType.put(type, new WeakReference<>(binding));
        if (singleton || Loaders.isPermanent(type)) {
          kept.add(binding);
        }
      }
      return binding;
    }
  }

  public synchronized List<Binding> bindings() {
    return byType.values().stream().map(WeakReference::get).filter(Objects::nonNull).toList();
  }
}

package dev.weft.guice;

import com.google.common.reflect.TypeToken;
import com.google.inject.Binding;
import com.google.inject.ConfigurationException;
import com.google.inject.ImplementedBy;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.ProvidedBy;
import com.google.inject.Provider;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.MultibinderBinding;
import com.google.inject.spi.ProviderInstanceBinding;
import com.google.inject.util.Types;
import java.lang.reflect.Array;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Keys that have no binding, and that a scope would otherwise fill from the wrong ones. */
final class ImpliedKeys {
  /** How such a key gets its value, and the key of what that is made from. */
  record Implied(Provider<?> provider, Key<?> source) {}

  private ImpliedKeys() {}

  /** The supertypes of bound keys that name their own implementation or provider. */
  static Map<Key<?>, Implied> defaults(Injector injector, Map<Key<?>, Binding<?>> bindings) {
    Map<Key<?>, Implied> implied = new LinkedHashMap<>();
    for (Key<?> key : bindings.keySet()) {
      if (key.getAnnotationType() == null) {
        TypeLiteral<?> type = key.getTypeLiteral();
        for (Class<?> raw : TypeToken.of(type.getRawType()).getTypes().rawTypes()) {
          Class<?> target = targetOf(raw);
          if (target != null) {
            Key<?> unbound = supertypeOf(type, raw);
            // Not getProvider, which would bind it now, and so keep a later child from doing so.
            implied.put(unbound, new Implied(() -> injector.getInstance(unbound), Key.get(target)));
          }
        }
      }
    }
    implied.keySet().removeAll(bindings.keySet());
    return implied;
  }

  private static @Nullable Class<?> targetOf(Class<?> type) {
    ImplementedBy implementation = type.getAnnotation(ImplementedBy.class);
    ProvidedBy provider = type.getAnnotation(ProvidedBy.class);
    if (implementation != null) {
      return implementation.value();
    }
    return provider == null ? null : provider.value();
  }

  private static Key<?> supertypeOf(TypeLiteral<?> type, Class<?> raw) {
    try {
      return Key.get(type.getSupertype(raw));
    } catch (ConfigurationException boundWithoutItsTypeArguments) {
      return Key.get(raw);
    }
  }

  /** The other collections of each multibinder's elements, and of their providers. */
  static Map<Key<?>, Implied> collections(Injector injector, Map<Key<?>, Binding<?>> bindings) {
    Map<Key<?>, Implied> implied = new LinkedHashMap<>();
    for (Binding<?> binding : bindings.values()) {
      if (binding instanceof ProviderInstanceBinding<?> provided
          && provided.getUserSuppliedProvider() instanceof MultibinderBinding<?> multibinder) {
        Key<?> set = multibinder.getSetKey();
        Type element = multibinder.getElementTypeLiteral().getType();
        Type provider = Types.newParameterizedType(jakarta.inject.Provider.class, element);
        addShapes(set, element, injector, implied);
        addShapes(set.ofType(Types.collectionOf(provider)), provider, injector, implied);
      }
    }
    implied.keySet().removeAll(bindings.keySet());
    return implied;
  }

  private static void addShapes(
      Key<?> source, Type element, Injector injector, Map<Key<?>, Implied> implied) {
    Provider<Collection<?>> values = () -> (Collection<?>) injector.getInstance(source);
    Class<?> raw = TypeToken.of(element).getRawType();
    BiConsumer<Type, Provider<?>> add =
        (shape, provider) -> implied.put(source.ofType(shape), new Implied(provider, source));
    add.accept(Types.listOf(element), () -> List.copyOf(values.get()));
    add.accept(
        Types.setOf(element), () -> Collections.unmodifiableSet(new LinkedHashSet<>(values.get())));
    add.accept(
        Types.arrayOf(element), () -> values.get().toArray((Object[]) Array.newInstance(raw, 0)));
  }
}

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

/** Keys that have no binding, and that a scope would otherwise fill from the wrong ones. */
final class ImpliedKeys {
  private ImpliedKeys() {}

  /** The supertypes of bound keys that name their own implementation or provider. */
  static Map<Key<?>, Provider<?>> defaults(Injector injector, Map<Key<?>, Binding<?>> bindings) {
    Map<Key<?>, Provider<?>> implied = new LinkedHashMap<>();
    for (Key<?> key : bindings.keySet()) {
      if (key.getAnnotationType() == null) {
        TypeLiteral<?> type = key.getTypeLiteral();
        for (Class<?> raw : TypeToken.of(type.getRawType()).getTypes().rawTypes()) {
          if (raw.isAnnotationPresent(ImplementedBy.class)
              || raw.isAnnotationPresent(ProvidedBy.class)) {
            Key<?> unbound = supertypeOf(type, raw);
            // Not getProvider, which would bind it now, and so keep a later child from doing so.
            implied.put(unbound, () -> injector.getInstance(unbound));
          }
        }
      }
    }
    implied.keySet().removeAll(bindings.keySet());
    return implied;
  }

  private static Key<?> supertypeOf(TypeLiteral<?> type, Class<?> raw) {
    try {
      return Key.get(type.getSupertype(raw));
    } catch (ConfigurationException boundWithoutItsTypeArguments) {
      return Key.get(raw);
    }
  }

  /** The other collections of each multibinder's elements, and of their providers. */
  static Map<Key<?>, Provider<?>> collections(Injector injector, Map<Key<?>, Binding<?>> bindings) {
    Map<Key<?>, Provider<?>> implied = new LinkedHashMap<>();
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
      Key<?> source, Type element, Injector injector, Map<Key<?>, Provider<?>> implied) {
    Provider<Collection<?>> values = () -> (Collection<?>) injector.getInstance(source);
    Class<?> raw = TypeToken.of(element).getRawType();
    implied.put(source.ofType(Types.listOf(element)), () -> List.copyOf(values.get()));
    implied.put(
        source.ofType(Types.setOf(element)),
        () -> Collections.unmodifiableSet(new LinkedHashSet<>(values.get())));
    implied.put(
        source.ofType(Types.arrayOf(element)),
        () -> values.get().toArray((Object[]) Array.newInstance(raw, 0)));
  }
}

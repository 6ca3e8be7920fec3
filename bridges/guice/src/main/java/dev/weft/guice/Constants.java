package dev.weft.guice;

import com.google.common.primitives.Primitives;
import com.google.inject.Binding;
import com.google.inject.name.Named;
import com.google.inject.spi.InstanceBinding;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Guice's named constants as settings, which is how records and conditions see them. */
final class Constants {
  private Constants() {}

  /** Of two with one name, the text. */
  static Map<String, Object> among(Collection<Binding<?>> bindings) {
    Map<String, Object> constants = new LinkedHashMap<>();
    for (Binding<?> binding : bindings) {
      String name = nameOf(binding);
      if (name != null && binding instanceof InstanceBinding<?> constant) {
        if (typeOf(binding) == String.class) {
          constants.put(name, constant.getInstance());
        } else if (isPlain(typeOf(binding))) {
          constants.putIfAbsent(name, constant.getInstance());
        }
      }
    }
    return constants;
  }

  /** Whether its setting is all that it needs. */
  static boolean isText(Binding<?> binding) {
    return nameOf(binding) != null
        && binding instanceof InstanceBinding<?>
        && typeOf(binding) == String.class;
  }

  private static boolean isPlain(Class<?> type) {
    return Primitives.isWrapperType(type) || type.isEnum();
  }

  private static Class<?> typeOf(Binding<?> binding) {
    return binding.getKey().getTypeLiteral().getRawType();
  }

  static @Nullable String nameOf(Binding<?> binding) {
    return binding.getKey().getAnnotation() instanceof Named named && !named.value().isEmpty()
        ? named.value()
        : null;
  }
}

package dev.weft.guice;

import com.google.common.reflect.TypeToken;
import com.google.inject.Binding;
import com.google.inject.Injector;
import com.google.inject.Provider;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.OptionalBinderBinding;
import com.google.inject.spi.ConstructorBinding;
import com.google.inject.spi.ProviderInstanceBinding;
import dev.weft.Component;
import java.lang.annotation.Annotation;
import java.lang.reflect.ParameterizedType;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.logging.Logger;

/** Chooses the bindings of an injector and its ancestors that a scope is offered. */
final class Bindings {
  /** A scope makes these itself, from the binding of what they hold. */
  private static final Set<Class<?>> WRAPPERS =
      Set.of(Optional.class, Provider.class, jakarta.inject.Provider.class);

  private final Map<com.google.inject.Key<?>, Binding<?>> bindings = new LinkedHashMap<>();

  static Map<com.google.inject.Key<?>, Binding<?>> sharedBy(Injector injector) {
    return new Bindings(injector).bindings;
  }

  private Bindings(Injector injector) {
    for (Injector level = injector; level != null; level = level.getParent()) {
      level.getBindings().forEach(bindings::putIfAbsent);
    }
    JustInTime justInTime = new JustInTime(injector, bindings.values());
    for (Binding<?> binding : justInTime.all()) {
      warnIfBuildsComponent(binding);
      if (justInTime.isSafe(binding.getKey())) {
        bindings.putIfAbsent(binding.getKey(), binding);
      }
    }
    List<Binding<?>> optionals =
        bindings.values().stream()
            .filter(binding -> binding.getKey().getTypeLiteral().getRawType() == Optional.class)
            .toList();
    bindings.keySet().removeIf(Bindings::isLeftOut);
    optionals.forEach(this::warnIfScopeDiffers);
  }

  /** A scope fills an {@code Optional} from whatever fits it, where Guice asks its binding. */
  private void warnIfScopeDiffers(Binding<?> optional) {
    com.google.inject.Key<?> key = optional.getKey();
    if (!(key.getTypeLiteral().getType() instanceof ParameterizedType type)) {
      return;
    }
    com.google.inject.Key<?> content = key.ofType(type.getActualTypeArguments()[0]);
    if (isLeftOut(content)) {
      return;
    }
    if (!(optional instanceof ProviderInstanceBinding<?> provided
        && provided.getUserSuppliedProvider() instanceof OptionalBinderBinding<?>)) {
      warn(key + " is not shared, so a scope's Optional lacks its value. Use an OptionalBinder.");
    } else if (!bindings.containsKey(content)) {
      bindings.keySet().stream()
          .filter(other -> qualifierOf(other).equals(qualifierOf(key)) && fits(other, content))
          .findFirst()
          .ifPresent(other -> warn(key + " is empty in Guice, but a scope finds " + other));
    }
  }

  private static boolean isLeftOut(com.google.inject.Key<?> key) {
    Class<? extends Annotation> qualifier = key.getAnnotationType();
    // These mark the single elements of a multibinder, which also binds the whole collection.
    return (qualifier != null && qualifier.getName().startsWith("com.google.inject.internal."))
        || WRAPPERS.contains(key.getTypeLiteral().getRawType())
        // Guice names it after the class that asks, which Guice would not see.
        || key.equals(com.google.inject.Key.get(Logger.class));
  }

  /** Not the annotation itself: Guice's own instances of one that is not public fail in equals. */
  static Object qualifierOf(com.google.inject.Key<?> key) {
    return Arrays.asList(key.getAnnotationType(), Objects.hashCode(key.getAnnotation()));
  }

  static boolean fits(com.google.inject.Key<?> key, com.google.inject.Key<?> wanted) {
    TypeLiteral<?> type = key.getTypeLiteral();
    return wanted.getTypeLiteral().getRawType().isAssignableFrom(type.getRawType())
        && TypeToken.of(type.getType()).isSubtypeOf(wanted.getTypeLiteral().getType());
  }

  private static void warnIfBuildsComponent(Binding<?> binding) {
    if (binding instanceof ConstructorBinding<?> built
        && !built.getInjectableMembers().isEmpty()
        && built
            .getConstructor()
            .getMember()
            .getDeclaringClass()
            .isAnnotationPresent(Component.class)) {
      warn(
          "Guice builds the component "
              + binding.getKey().getTypeLiteral()
              + ", and repeats what its constructor injects. Let a @Provides method call new.");
    }
  }

  static void warn(String message) {
    System.getLogger("dev.weft.guice").log(System.Logger.Level.WARNING, message);
  }
}

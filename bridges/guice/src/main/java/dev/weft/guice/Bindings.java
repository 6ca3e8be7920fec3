package dev.weft.guice;

import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.Lifetime.SINGLETON;
import static java.util.stream.Collectors.groupingBy;

import com.google.common.reflect.TypeToken;
import com.google.inject.Binding;
import com.google.inject.Injector;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.name.Named;
import com.google.inject.spi.ConstructorBinding;
import com.google.inject.spi.ConvertedConstantBinding;
import com.google.inject.spi.InstanceBinding;
import dev.weft.Component;
import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Key;
import dev.weft.Registration;
import dev.weft.Scope;
import java.lang.annotation.Annotation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.logging.Logger;

/** The bindings of an injector and its ancestors, in a scope's terms. */
final class Bindings {
  /** A scope makes these itself, from the binding of what they hold. */
  private static final Set<Class<?>> WRAPPERS =
      Set.of(Optional.class, Provider.class, jakarta.inject.Provider.class);

  private final Map<com.google.inject.Key<?>, Binding<?>> bindings = new LinkedHashMap<>();

  Bindings(Injector injector) {
    for (Injector level = injector; level != null; level = level.getParent()) {
      level.getAllBindings().forEach(bindings::putIfAbsent);
    }
    bindings.keySet().removeIf(Bindings::isLeftOut);
  }

  private static boolean isLeftOut(com.google.inject.Key<?> key) {
    Class<? extends Annotation> qualifier = key.getAnnotationType();
    // These mark the single elements of a multibinder, which also binds the whole collection.
    return (qualifier != null && qualifier.getName().startsWith("com.google.inject.internal."))
        || WRAPPERS.contains(key.getTypeLiteral().getRawType())
        // Guice names it after the class that asks, which Guice would not see.
        || key.equals(com.google.inject.Key.get(Logger.class));
  }

  void register(Scope scope, Consumer<Registration<?>> made) {
    Map<Object, List<com.google.inject.Key<?>>> byQualifier =
        bindings.keySet().stream().collect(groupingBy(Bindings::qualifierOf));
    Map<String, String> constants = new LinkedHashMap<>();
    bindings.forEach(
        (key, binding) -> {
          if (key.getAnnotation() instanceof Named named
              && !named.value().isEmpty()
              && key.getTypeLiteral().getType() == String.class
              && binding instanceof InstanceBinding<?> constant) {
            constants.put(named.value(), (String) constant.getInstance());
          } else {
            int rank = supertypesAmong(byQualifier.getOrDefault(qualifierOf(key), List.of()), key);
            offer(binding, rank, scope, made);
          }
        });
    // A binding of the wanted type beats a conversion, as in Guice.
    made.accept(scope.registerSettings(constants).priority(1));
  }

  private static Object qualifierOf(com.google.inject.Key<?> key) {
    return key.ofType(Object.class);
  }

  /**
   * Guice matches the very key, and a scope its subtypes too. With this as the priority, the very
   * key wins, since each of its subtypes counts at least one more.
   */
  private static int supertypesAmong(
      List<com.google.inject.Key<?>> rivals, com.google.inject.Key<?> key) {
    Class<?> raw = key.getTypeLiteral().getRawType();
    int count = 0;
    for (com.google.inject.Key<?> rival : rivals) {
      if (rival.getTypeLiteral().getRawType().isAssignableFrom(raw)
          && !rival.equals(key)
          && TypeToken.of(key.getTypeLiteral().getType())
              .isSubtypeOf(rival.getTypeLiteral().getType())) {
        count++;
      }
    }
    return count;
  }

  private static void offer(
      Binding<?> binding, int priority, Scope scope, Consumer<Registration<?>> made) {
    Provider<?> provider = binding.getProvider();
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
    boolean constant =
        binding instanceof InstanceBinding<?> || binding instanceof ConvertedConstantBinding<?>;
    try {
      made.accept(
          scope
              .register(keyOf(binding.getKey()), unused -> provider.get())
              .borrowed()
              .lifetime(constant || Scopes.isSingleton(binding) ? SINGLETON : PROTOTYPE)
              .priority(priority));
    } catch (InjectionException e) {
      if (e.code() != ErrorCode.UNSUPPORTED) {
        throw e;
      }
      // A module that can't be edited must still be usable for its other bindings.
      warn(binding.getKey() + " is not shared: " + e.getMessage());
    }
  }

  private static void warn(String message) {
    System.getLogger("dev.weft.guice").log(System.Logger.Level.WARNING, message);
  }

  @SuppressWarnings("unchecked") // The scope checks each value against the key's class.
  private static Key<Object> keyOf(com.google.inject.Key<?> key) {
    Key<Object> type = (Key<Object>) Key.of(key.getTypeLiteral().getType());
    if (key.getAnnotationType() == null) {
      return type;
    }
    return key.hasAttributes()
        ? type.qualifiedBy(key.getAnnotation())
        : type.qualifiedBy(key.getAnnotationType());
  }
}

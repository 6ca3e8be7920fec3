package dev.weft.guice;

import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.Lifetime.SINGLETON;
import static java.util.stream.Collectors.groupingBy;

import com.google.common.reflect.TypeToken;
import com.google.inject.Binding;
import com.google.inject.Injector;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.OptionalBinderBinding;
import com.google.inject.spi.ConstructorBinding;
import com.google.inject.spi.ConvertedConstantBinding;
import com.google.inject.spi.InstanceBinding;
import com.google.inject.spi.ProviderInstanceBinding;
import dev.weft.Component;
import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Key;
import dev.weft.Lifetime;
import dev.weft.Registration;
import dev.weft.Scope;
import dev.weft.guice.ImpliedKeys.Implied;
import java.lang.annotation.Annotation;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** The bindings of an injector and its ancestors, in a scope's terms. */
final class Bindings {
  /** A scope makes these itself, from the binding of what they hold. */
  private static final Set<Class<?>> WRAPPERS =
      Set.of(Optional.class, Provider.class, jakarta.inject.Provider.class);

  private final Map<com.google.inject.Key<?>, Binding<?>> bindings = new LinkedHashMap<>();
  private final Injector injector;

  Bindings(Injector injector) {
    this.injector = injector;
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

  void register(Scope scope, Consumer<Registration<?>> made) {
    Map<com.google.inject.Key<?>, Implied> defaults = ImpliedKeys.defaults(injector, bindings);
    Map<Object, List<com.google.inject.Key<?>>> byQualifier =
        Stream.concat(bindings.keySet().stream(), defaults.keySet().stream())
            .collect(groupingBy(Bindings::qualifierOf));
    ToIntFunction<com.google.inject.Key<?>> rank =
        key -> supertypesAmong(byQualifier.getOrDefault(qualifierOf(key), List.of()), key);
    Map<com.google.inject.Key<?>, Implied> collections =
        ImpliedKeys.collections(injector, bindings);
    List<com.google.inject.Key<?>> sources = new ArrayList<>(bindings.keySet());
    defaults.values().forEach(implied -> sources.add(implied.source()));
    collections.values().forEach(implied -> sources.add(implied.source()));
    UserBindings ofOneUser = new UserBindings(injector, sources);
    BiConsumer<com.google.inject.Key<?>, Registration<?>> finish =
        (source, offered) ->
            made.accept(ofOneUser.contains(source) ? offered.shortLived() : offered);
    Map<String, Object> constants = Constants.among(bindings.values());
    // A binding of the wanted type beats a conversion, as in Guice.
    int priorityOfConstants = 1;
    for (Binding<?> binding : bindings.values()) {
      com.google.inject.Key<?> key = binding.getKey();
      if (!Constants.isText(binding)) {
        // What Guice has converted gives way to a setting that overrides the text.
        int priority =
            rank.applyAsInt(key) + (binding instanceof ConvertedConstantBinding<?> ? 1 : 0);
        offer(key, binding.getProvider(), lifetimeOf(binding), priority, scope)
            .ifPresent(offered -> finish.accept(key, offered));
        if (constants.containsKey(Constants.nameOf(binding))) {
          priorityOfConstants = Math.max(priorityOfConstants, priority + 1);
        }
      }
    }
    defaults.forEach(
        (key, implied) ->
            offer(key, implied.provider(), PROTOTYPE, rank.applyAsInt(key), scope)
                .ifPresent(offered -> finish.accept(implied.source(), offered)));
    // After every binding, so that a request for a Collection still finds Guice's own.
    int last = bindings.size() + defaults.size();
    collections.forEach(
        (key, implied) ->
            offer(key, implied.provider(), PROTOTYPE, last, scope)
                .ifPresent(offered -> finish.accept(implied.source(), offered)));
    made.accept(scope.registerSettings(constants).priority(priorityOfConstants));
  }

  /** Not the annotation itself: Guice's own instances of one that is not public fail in equals. */
  private static Object qualifierOf(com.google.inject.Key<?> key) {
    return Arrays.asList(key.getAnnotationType(), Objects.hashCode(key.getAnnotation()));
  }

  /**
   * Guice matches the very key, and a scope its subtypes too. With this as the priority, the very
   * key wins, since each of its subtypes counts at least one more.
   */
  private static int supertypesAmong(
      List<com.google.inject.Key<?>> rivals, com.google.inject.Key<?> key) {
    int count = 0;
    for (com.google.inject.Key<?> rival : rivals) {
      if (fits(key, rival) && !rival.getTypeLiteral().equals(key.getTypeLiteral())) {
        count++;
      }
    }
    return count;
  }

  private static boolean fits(com.google.inject.Key<?> key, com.google.inject.Key<?> wanted) {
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

  private static Lifetime lifetimeOf(Binding<?> binding) {
    boolean constant =
        binding instanceof InstanceBinding<?> || binding instanceof ConvertedConstantBinding<?>;
    return constant || Scopes.isSingleton(binding) ? SINGLETON : PROTOTYPE;
  }

  private static Optional<Registration<?>> offer(
      com.google.inject.Key<?> key,
      Provider<?> provider,
      Lifetime lifetime,
      int priority,
      Scope scope) {
    try {
      return Optional.of(
          scope
              .register(keyOf(key), unused -> provider.get())
              .borrowed()
              .lifetime(lifetime)
              .priority(priority));
    } catch (InjectionException e) {
      if (e.code() != ErrorCode.UNSUPPORTED) {
        throw e;
      }
      // A module that can't be edited must still be usable for its other bindings.
      warn(key + " is not shared: " + e.getMessage());
      return Optional.empty();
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

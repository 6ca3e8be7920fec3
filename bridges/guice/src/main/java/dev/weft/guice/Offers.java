package dev.weft.guice;

import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.Lifetime.SINGLETON;
import static java.util.stream.Collectors.groupingBy;

import com.google.inject.Binding;
import com.google.inject.Injector;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.spi.ConvertedConstantBinding;
import com.google.inject.spi.InstanceBinding;
import dev.weft.ErrorCode;
import dev.weft.HealthCheck;
import dev.weft.InjectionException;
import dev.weft.Key;
import dev.weft.Lifetime;
import dev.weft.Registration;
import dev.weft.Scope;
import dev.weft.guice.ImpliedKeys.Implied;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Registers the shared bindings, at the priorities that make a scope choose as Guice does. */
final class Offers {
  private final Map<com.google.inject.Key<?>, Binding<?>> bindings;
  private final Map<com.google.inject.Key<?>, Implied> defaults;
  private final Map<com.google.inject.Key<?>, Implied> collections;
  private final List<MultiboundChecks.Check> checks;
  private final Map<Object, List<com.google.inject.Key<?>>> byQualifier;
  private final UserBindings ofOneUser;

  private final Scope scope;

  /** The newest first, which is the order in which a scope removes them fastest. */
  private final Deque<Registration<?>> made = new ArrayDeque<>();

  Offers(Injector injector, Scope scope) {
    this.bindings = Bindings.sharedBy(injector);
    this.defaults = ImpliedKeys.defaults(injector, bindings);
    this.collections = ImpliedKeys.collections(injector, bindings);
    this.checks = MultiboundChecks.among(bindings.values());
    this.byQualifier =
        Stream.concat(bindings.keySet().stream(), defaults.keySet().stream())
            .collect(groupingBy(Bindings::qualifierOf));
    List<com.google.inject.Key<?>> sources = new ArrayList<>(bindings.keySet());
    defaults.values().forEach(implied -> sources.add(implied.source()));
    collections.values().forEach(implied -> sources.add(implied.source()));
    this.ofOneUser = new UserBindings(injector, sources);
    this.scope = scope;
  }

  void register() {
    for (Binding<?> binding : bindings.values()) {
      if (!Constants.isText(binding)) {
        Implied value = new Implied(binding.getProvider(), binding.getKey());
        offer(binding.getKey(), value, lifetimeOf(binding), priorityOf(binding));
      }
    }
    defaults.forEach((key, value) -> offer(key, value, PROTOTYPE, rankOf(key)));
    // After every binding, so that a request for a Collection still finds Guice's own.
    int last = bindings.size() + defaults.size();
    collections.forEach((key, value) -> offer(key, value, PROTOTYPE, last));
    for (MultiboundChecks.Check check : checks) {
      // Last, so that it gives way to a real binding of that name.
      Registration<?> element = scope.register(HealthCheck.class, check.factory()).borrowed();
      made.push(element.priority(Integer.MAX_VALUE).named(check.name()));
    }
    registerConstants();
  }

  void withdraw() {
    made.forEach(Registration::remove);
  }

  /** A binding of the wanted type beats a conversion, as in Guice. */
  private void registerConstants() {
    Map<String, Object> constants = Constants.among(bindings.values());
    int lastRival =
        bindings.values().stream()
            .filter(
                each -> !Constants.isText(each) && constants.containsKey(Constants.nameOf(each)))
            .mapToInt(this::priorityOf)
            .max()
            .orElse(0);
    made.push(scope.registerSettings(constants).priority(lastRival + 1));
  }

  /** What Guice has converted gives way to a setting that overrides the text. */
  private int priorityOf(Binding<?> binding) {
    return rankOf(binding.getKey()) + (binding instanceof ConvertedConstantBinding<?> ? 1 : 0);
  }

  /**
   * How many of its supertypes are bound. Guice matches the very key, and a scope its subtypes too.
   * With this as the priority, the very key wins, since each subtype counts at least one more.
   */
  private int rankOf(com.google.inject.Key<?> key) {
    int count = 0;
    for (var rival : byQualifier.getOrDefault(Bindings.qualifierOf(key), List.of())) {
      if (Bindings.fits(key, rival) && !rival.getTypeLiteral().equals(key.getTypeLiteral())) {
        count++;
      }
    }
    return count;
  }

  private static Lifetime lifetimeOf(Binding<?> binding) {
    boolean constant =
        binding instanceof InstanceBinding<?> || binding instanceof ConvertedConstantBinding<?>;
    return constant || Scopes.isSingleton(binding) ? SINGLETON : PROTOTYPE;
  }

  private void offer(com.google.inject.Key<?> key, Implied value, Lifetime lifetime, int priority) {
    Provider<?> provider = value.provider();
    try {
      Registration<?> offered =
          scope
              .register(keyOf(key), unused -> provider.get())
              .borrowed()
              .lifetime(lifetime)
              .priority(priority);
      made.push(ofOneUser.contains(value.source()) ? offered.shortLived() : offered);
    } catch (InjectionException e) {
      if (e.code() != ErrorCode.UNSUPPORTED) {
        throw e;
      }
      // A module that can't be edited must still be usable for its other bindings.
      Bindings.warn(key + " is not shared: " + e.getMessage());
    }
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

package dev.weft.internal.resolve;

import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Signature;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Standard;
import dev.weft.internal.types.Types;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What {@code matchLoosely} adds to the {@link Resolver}'s rules. */
public final class LooseMatching {
  private static final int[] PROVIDER_BUCKETS =
      Standard.PROVIDER.names().stream().mapToInt(Signature::bucketOfClass).toArray();

  private LooseMatching() {}

  /** A registration in one of these can offer any type. */
  public static BitSet bucketsOfProviders() {
    BitSet buckets = new BitSet();
    for (int bucket : PROVIDER_BUCKETS) {
      buckets.set(bucket);
    }
    return buckets;
  }

  /** Adds the bindings that match by the loose rules alone. */
  static void addMatches(Selector selector, Snapshot snapshot, List<Binding> matches) {
    List<Binding> ofType = new ArrayList<>();
    Set<Binding> providers = new LinkedHashSet<>();
    for (Snapshot scope = snapshot; scope != null; scope = scope.parent()) {
      if (selector.qualifier().isNone()) {
        scope.collect(selector.with(Qualifier.ANY), false, ofType);
      }
      for (int bucket : PROVIDER_BUCKETS) {
        scope.collectIn(bucket, providers);
      }
    }
    ofType.stream().filter(named -> named.matchesButForName(selector)).forEach(matches::add);
    for (Binding provider : providers) {
      // One that is itself what is wanted must not tie with its product.
      Binding product = matches.contains(provider) ? null : productOf(provider);
      if (product != null && matches(product, selector)) {
        matches.add(product);
      }
    }
  }

  /** Whether a binding, or what it provides, is a candidate. */
  static boolean offers(Binding binding, Selector selector) {
    Binding product = productOf(binding);
    return matches(binding, selector) || (product != null && matches(product, selector));
  }

  private static boolean matches(Binding binding, Selector selector) {
    return binding.matches(selector) || binding.matchesButForName(selector);
  }

  /** Takes the named ones out of a tie for first place, if that leaves any. */
  static void preferDefaults(Selector selector, List<Binding> sorted) {
    Binding first = sorted.get(0);
    if (selector.qualifier().isNone()
        && sorted.stream().anyMatch(rival -> first.tiesWith(rival) && isDefault(rival))) {
      sorted.removeIf(rival -> first.tiesWith(rival) && !isDefault(rival));
    }
  }

  private static boolean isDefault(Binding binding) {
    return binding.qualifier().isNone() || "".equals(binding.qualifier().name());
  }

  /** A named list is likely a setting, and an expected one is still to come: both stay loud. */
  static boolean mayBeEmpty(Dependency dependency, Snapshot snapshot) {
    return dependency.isPlural()
        && !dependency.selector().qualifier().isSpecific()
        && snapshot.lineage().stream().noneMatch(scope -> scope.expects(dependency));
  }

  /** Null unless the binding is offered as a {@code Provider} of a known type. */
  public static @Nullable Binding productOf(Binding binding) {
    for (Type offered : binding.offeredTypes()) {
      Class<?> provider = providerAbove(Types.erase(offered));
      if (provider != null) {
        Type product = Types.resolve(provider.getTypeParameters()[0], provider, offered);
        if (Types.isKnown(product)) {
          return binding.viewOf(
              "product", () -> binding.ofProduct(Types.upperBound(product), getOf(provider)));
        }
      }
    }
    return null;
  }

  private static @Nullable Class<?> providerAbove(@Nullable Class<?> type) {
    if (type == null || Standard.PROVIDER.is(type)) {
      return type;
    }
    for (Class<?> implemented : type.getInterfaces()) {
      Class<?> provider = providerAbove(implemented);
      if (provider != null) {
        return provider;
      }
    }
    return providerAbove(type.getSuperclass());
  }

  private static MethodHandle getOf(Class<?> provider) {
    try {
      return MethodHandles.publicLookup()
          .findVirtual(provider, "get", MethodType.methodType(Object.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(provider + " is not the standard interface of that name", e);
    }
  }
}

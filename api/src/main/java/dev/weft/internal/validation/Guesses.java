package dev.weft.internal.validation;

import dev.weft.Lifetime;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Signature;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.types.Selector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values and prototypes that a provider may have given, although it would not by now. */
final class Guesses {
  private final Snapshot scope;
  private final boolean wasChanged;
  private final List<Binding> values;
  private final Map<Selector, List<Binding>> bySelector = new HashMap<>();
  private @Nullable Map<Integer, List<Binding>> byBucket;

  Guesses(List<Binding> values, Snapshot scope) {
    this.values = values;
    this.scope = scope;
    this.wasChanged = ((ScopeState) scope.owner()).wasChangedSinceFirstProvider();
  }

  List<Binding> matching(Selector wanted) {
    return bySelector.computeIfAbsent(wanted, this::search);
  }

  private List<Binding> search(Selector wanted) {
    List<Binding> candidates = Resolver.registered(wanted, false, scope);
    // Without a change, only a child's settings can have chosen otherwise.
    if (!wasChanged && candidates.stream().allMatch(Guesses::isUnconditional)) {
      return List.of();
    }
    boolean loosely = scope.matchesLoosely();
    return Stream.concat(
            valuesIn(Signature.bucketOf(wanted)).stream()
                .filter(
                    kept -> kept.matches(wanted) || (loosely && kept.matchesButForName(wanted))),
            candidates.stream().filter(candidate -> candidate.lifetime() == Lifetime.PROTOTYPE))
        .toList();
  }

  /** They are filed when first asked, since most requests close without a guess. */
  private List<Binding> valuesIn(int wanted) {
    if (byBucket == null) {
      byBucket = new HashMap<>();
      for (Binding value : values) {
        for (int bucket : value.signature().buckets()) {
          byBucket.computeIfAbsent(bucket, unused -> new ArrayList<>()).add(value);
        }
      }
    }
    return byBucket.getOrDefault(wanted, List.of());
  }

  private static boolean isUnconditional(Binding candidate) {
    return candidate.options().conditions().isEmpty();
  }
}

package dev.weft.internal.validation;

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

/** The values that a provider may have given, although it would give another by now. */
final class Guesses {
  private final Snapshot scope;
  private final boolean wasChanged;
  private final Map<Integer, List<Binding>> byBucket = new HashMap<>();
  private final Map<Selector, List<Binding>> bySelector = new HashMap<>();

  Guesses(List<Binding> values, Snapshot scope) {
    this.scope = scope;
    this.wasChanged = ((ScopeState) scope.owner()).wasChangedSinceFirstProvider();
    for (Binding value : values) {
      for (int bucket : value.signature().buckets()) {
        byBucket.computeIfAbsent(bucket, unused -> new ArrayList<>()).add(value);
      }
    }
  }

  List<Binding> matching(Selector wanted) {
    return bySelector.computeIfAbsent(wanted, this::search);
  }

  private List<Binding> search(Selector wanted) {
    boolean loosely = scope.matchesLoosely();
    List<Binding> values =
        byBucket.getOrDefault(Signature.bucketOf(wanted), List.of()).stream()
            .filter(value -> value.matches(wanted) || (loosely && value.matchesButForName(wanted)))
            .toList();
    return values.isEmpty() || wasChanged || isConditional(wanted) ? values : List.of();
  }

  /** Then a child's settings may have chosen otherwise, without any change. */
  private boolean isConditional(Selector wanted) {
    return Resolver.registered(wanted, false, scope).stream()
        .anyMatch(candidate -> !candidate.options().conditions().isEmpty());
  }
}

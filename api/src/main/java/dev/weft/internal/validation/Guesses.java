package dev.weft.internal.validation;

import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Signature;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.types.Selector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The values that a provider may have given, although it would give another by now. */
final class Guesses {
  private final boolean loosely;
  private final Map<Integer, List<Binding>> byBucket = new HashMap<>();

  Guesses(List<Binding> values, Snapshot scope) {
    this.loosely = scope.matchesLoosely();
    for (Binding value : values) {
      for (int bucket : value.signature().buckets()) {
        byBucket.computeIfAbsent(bucket, unused -> new ArrayList<>()).add(value);
      }
    }
  }

  boolean isEmpty() {
    return byBucket.isEmpty();
  }

  List<Binding> matching(Selector wanted) {
    return byBucket.getOrDefault(Signature.bucketOf(wanted), List.of()).stream()
        .filter(value -> value.matches(wanted) || (loosely && value.matchesButForName(wanted)))
        .toList();
  }
}

package dev.weft.internal.container;

import dev.weft.internal.create.Context;
import dev.weft.internal.create.Current;
import dev.weft.internal.create.Supply;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.registry.Binding;
import java.util.Optional;

/** Answers {@code get}, {@code find} and {@code all}. */
final class Lookups {
  private Lookups() {}

  static Optional<Object> find(DependencyGroup request, Context context) {
    Supply supply = supply(request, context);
    return supply.has(0) ? Optional.ofNullable(supply.get(0)) : Optional.empty();
  }

  /** Callers take the value from it themselves, so that a chain of factories needs less stack. */
  static Supply supply(DependencyGroup request, Context context) {
    Binding asker = Current.creating();
    if (asker != null && Current.context() == context) {
      asker.root().observe(request.dependencies().get(0));
    }
    return Supply.of(request, context);
  }
}

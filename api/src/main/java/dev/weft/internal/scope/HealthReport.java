package dev.weft.internal.scope;

import dev.weft.Health;
import dev.weft.HealthCheck;
import dev.weft.Lifetime;
import dev.weft.internal.creation.Creator;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Text;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.thread.EnteredScope;
import dev.weft.internal.types.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The answers of the health checks that a scope sees. */
record HealthReport(List<Health.Result> results) implements Health {

  private record Answer(String name, Optional<Throwable> failure) implements Health.Result {
    @Override
    public boolean isHealthy() {
      return failure.isEmpty();
    }

    @Override
    public String toString() {
      return Text.oneLine(name + ": " + failure.map(Throwable::toString).orElse("healthy"));
    }
  }

  static Health of(ScopeState scope) {
    scope.checkOpen();
    EnteredScope entered = EnteredScope.enter(scope);
    try {
      return askEach(scope);
    } finally {
      entered.leave();
    }
  }

  private static Health askEach(ScopeState scope) {
    Set<Object> asked = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Health.Result> results = new ArrayList<>();
    Snapshot snapshot = scope.snapshot();
    for (Binding binding : snapshot.visibleBindings()) {
      try {
        if (valueOf(binding, snapshot) instanceof HealthCheck check && asked.add(check)) {
          check.checkHealth();
          results.add(new Answer(binding.label(), Optional.empty()));
        }
      } catch (Exception | AssertionError | LinkageError e) {
        if (e instanceof InterruptedException) {
          Thread.currentThread().interrupt();
        }
        results.add(new Answer(binding.label(), Optional.of(e)));
      }
    }
    return new HealthReport(List.copyOf(results));
  }

  /**
   * A singleton that is known to be a check is created, so that silence never passes for health.
   */
  private static @Nullable Object valueOf(Binding binding, Snapshot snapshot) {
    ScopeState scope = (ScopeState) snapshot.owner();
    Object existing = scope.existingValueOf(binding);
    boolean due =
        existing == null
            && binding.lifetime() == Lifetime.SINGLETON
            && HealthCheck.class.isAssignableFrom(Types.erase(binding.type()))

            // Those offered as plain HealthCheck are a collection, not rivals for one place.
            && (binding.offeredTypes().contains(HealthCheck.class)
                || !Resolver.isOverridden(binding, snapshot));
    if (!(due || existing instanceof HealthCheck) || !Resolver.isOn(binding.options(), snapshot)) {
      return null;
    }
    return due ? Creator.obtain(binding, null, snapshot) : existing;
  }

  @Override
  public boolean isHealthy() {
    return results.stream().allMatch(Health.Result::isHealthy);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner("\n  ").add(isHealthy() ? "healthy" : "unhealthy");
    results.forEach(result -> text.add(result.toString()));
    return text.toString();
  }
}

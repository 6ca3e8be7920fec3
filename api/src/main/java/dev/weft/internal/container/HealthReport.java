package dev.weft.internal.container;

import dev.weft.Health;
import dev.weft.HealthCheck;
import dev.weft.Lifetime;
import dev.weft.internal.create.Context;
import dev.weft.internal.create.Creator;
import dev.weft.internal.create.Stay;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.report.Text;
import dev.weft.internal.resolve.Resolver;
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

  static Health of(Context context) {
    Stay stay = Stay.enter(context);
    try {
      return askEach(context);
    } finally {
      stay.leave();
    }
  }

  private static Health askEach(Context context) {
    Set<Object> asked = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Health.Result> results = new ArrayList<>();
    for (Binding binding : context.registry().visibleBindings()) {
      try {
        if (valueOf(binding, context) instanceof HealthCheck check && asked.add(check)) {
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
  private static @Nullable Object valueOf(Binding binding, Context context) {
    Object existing = context.existingValueOf(binding);
    boolean due =
        existing == null
            && binding.lifetime() == Lifetime.SINGLETON
            && HealthCheck.class.isAssignableFrom(Types.erase(binding.type()))

            // Those offered as plain HealthCheck are a collection, not rivals for one place.
            && (binding.offeredTypes().contains(HealthCheck.class)
                || !Resolver.isOverridden(binding, context.registry()));
    return due ? Creator.obtain(binding, null, context) : existing;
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

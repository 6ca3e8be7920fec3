package dev.weft.internal.container;

import dev.weft.InjectionException;
import dev.weft.Lifetime;
import dev.weft.Problem;
import dev.weft.internal.create.Closer;
import dev.weft.internal.create.Context;
import dev.weft.internal.create.Creator;
import dev.weft.internal.inspect.Validation;
import dev.weft.internal.lifecycle.Journal;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Registry;
import dev.weft.internal.resolve.Resolver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Validates a scope and creates its eager registrations, or else undoes that. */
final class Startup {
  private final Context context;
  private final Validation validation;
  private final List<Binding> eager = new ArrayList<>();

  Startup(Context context) {
    context.checkOpen();
    this.context = context;
    Registry registry = context.registry();
    this.validation = Validation.run(registry, List.of());
    for (Binding binding : registry.visibleBindings()) {
      // A scope starts its own registrations, and its own share of its ancestors' PER_SCOPE ones.
      boolean ours = (binding.owner() == registry) != (binding.lifetime() == Lifetime.PER_SCOPE);
      if (binding.terms().traits().eager() && ours && !Resolver.isOverridden(binding, registry)) {
        eager.add(binding);
      }
    }
  }

  void runInOrder() {
    run(null);
  }

  void runOn(Executor executor) {
    // With dependencies first, fewer of the executor's threads wait for one another.
    eager.sort(Comparator.comparingInt(validation::heightOf));
    run(executor);
  }

  private void run(@Nullable Executor executor) {
    Journal journal = Journal.begin(context.ledger());
    try {
      if (executor == null) {
        for (Binding binding : eager) {
          Creator.obtain(binding, null, context);
        }
      } else {
        new SideBySide(context).create(eager, executor);
      }
      journal.commit();
    } catch (RuntimeException | Error e) {
      List<Problem> failures = Closer.rollBack(context, journal);
      if (!failures.isEmpty()) {
        e.addSuppressed(new InjectionException(failures));
      }
      throw e;
    }
  }
}

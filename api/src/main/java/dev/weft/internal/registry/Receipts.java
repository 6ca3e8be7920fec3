package dev.weft.internal.registry;

import dev.weft.internal.model.Dependency;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What one value was given while it was created, itself or through the objects that it made. It
 * stays true when the registrations change.
 */
public final class Receipts {
  private final Set<Binding> values = new LinkedHashSet<>(4);
  private final Set<Dependency> providers = new LinkedHashSet<>(2);

  /** What other threads were given meanwhile, which may have been working for it. */
  private final Set<Binding> suspects = new LinkedHashSet<>(2);

  /** False if the value was completed before its scope began to keep them. */
  public volatile boolean wereKept;

  /** Whether a folded constructor may have given it more. */
  public volatile boolean mayBeIncomplete;

  public synchronized void addValue(Binding binding) {
    values.add(binding);
  }

  public synchronized void addProvider(Dependency point) {
    providers.add(point);
  }

  public synchronized void addSuspects(List<Binding> bindings) {
    suspects.addAll(bindings);
  }

  public void addAll(Receipts other) {
    other.values().forEach(this::addValue);
    other.providers().forEach(this::addProvider);
  }

  public synchronized void clear() {
    values.clear();
    providers.clear();
    suspects.clear();
  }

  public synchronized List<Binding> values() {
    return List.copyOf(values);
  }

  public synchronized List<Binding> suspects() {
    return List.copyOf(suspects);
  }

  public synchronized List<Dependency> providers() {
    return List.copyOf(providers);
  }
}

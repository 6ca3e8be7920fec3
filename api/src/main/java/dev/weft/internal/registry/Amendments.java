package dev.weft.internal.registry;

import dev.weft.internal.report.Report;
import dev.weft.internal.types.Selector;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Changes the bindings of one registration, each time all of them or none. */
public final class Amendments {
  private final Registry registry;
  private final List<Binding> bindings;

  /** What {@code replacing} took out, which returns if the type or the qualifier changes after. */
  private @Nullable List<Binding> replaced;

  public Amendments(Registry registry, List<Binding> bindings) {
    this.registry = registry;
    this.bindings = bindings;
  }

  public List<Binding> bindings() {
    return bindings;
  }

  /** Gives each binding its new terms, in the same order. */
  public void amend(Function<Terms, Terms> change) {
    synchronized (registry) {
      for (Binding binding : bindings) {
        if (binding.isResolved()) {
          throw Report.unsupported(
              binding + ", cannot be changed: it has already been resolved",
              "finish describing it before its first use, or register another with replacing()");
        }
        if (!binding.listed) {
          throw Report.unsupported(
              binding + ", cannot be changed: it has been removed", "register it again");
        }
      }
      for (Binding binding : bindings) {
        registry.unlist(binding);
        binding.setTerms(change.apply(binding.terms()));
        registry.list(binding);
      }
      if (replaced != null) {
        for (Binding earlier : replaced) {
          if (!earlier.removed) {
            registry.list(earlier);
          }
        }
        replaced = null;
        replaceEarlier();
      }
    }
  }

  public void replaceEarlier() {
    synchronized (registry) {
      List<Binding> taken = replaced != null ? replaced : new ArrayList<>();
      replaced = taken;
      for (Binding binding : bindings) {
        binding.replacing = true;
        for (Binding earlier : binding.listed ? matchesOf(binding) : List.<Binding>of()) {
          if (earlier.order < binding.order && earlier.listed) {
            takeOut(earlier);
            taken.add(earlier);
          }
        }
      }
    }
  }

  public void remove() {
    synchronized (registry) {
      for (Binding binding : bindings) {
        binding.removed = true;
        takeOut(binding);
      }
    }
  }

  private List<Binding> matchesOf(Binding binding) {
    List<Binding> matches = new ArrayList<>();
    for (Type offered : binding.offeredTypes()) {
      registry.collect(new Selector(offered, binding.qualifier()), false, matches);
    }
    return matches;
  }

  private void takeOut(Binding binding) {
    registry.unlist(binding);
    Policies policies = registry.policies();
    if (policies != null) {
      policies.forget(binding);
    }
  }
}

package dev.weft.internal.resolve;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.settings.Setting;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The resolver's answer to one dependency. */
public record Plan(Kind kind, Dependency dependency, List<Binding> bindings, @Nullable Plan inner) {
  /** What to do, and what {@code bindings} holds for that. */
  public enum Kind {
    /** Hand out the one binding's value. */
    ONE,
    /** Convert the one binding's setting. */
    CONVERTED,
    /** Collect the bindings' values, in order. */
    MANY,
    /** Collect a provider of each binding's value, in order. */
    PROVIDERS,
    /** Wrap the inner plan's value in an {@code Optional}. */
    PRESENT,
    /** Hand out a provider. */
    PROVIDER,
    /** Hand out the asking scope. */
    SCOPE,
    /** Nothing matches, and the dependency is optional. */
    ABSENT,
    /** Nothing matches. */
    MISSING,
    /** The bindings tie. */
    AMBIGUOUS
  }

  static Plan of(Kind kind, Dependency dependency, List<Binding> bindings) {
    return new Plan(kind, dependency, bindings, null);
  }

  public Binding binding() {
    return bindings.get(0);
  }

  public Plan wrapped() {
    return requireNonNull(inner);
  }

  /** What is left inside every {@code Optional}. */
  public Plan innermost() {
    return inner == null ? this : inner.innermost();
  }

  /** Whether carrying it out is just to get its binding's value, whoever asks. */
  public boolean isSingleValue() {
    return kind == Kind.ONE && !dependency.isPlural();
  }

  /** Whether it takes every one of its bindings. */
  public boolean collects() {
    return kind == Kind.MANY || kind == Kind.PROVIDERS;
  }

  /** Whether it runs a method whose null would mean that a value is absent. */
  public boolean mayFindNothing() {
    Plan plan = innermost();
    if (plan.kind == Kind.ONE || plan.kind == Kind.MANY) {
      for (Binding binding : plan.bindings) {
        if (binding.options().nullable()) {
          return true;
        }
      }
    }
    return false;
  }

  public boolean isFailure() {
    return kind == Kind.MISSING || kind == Kind.AMBIGUOUS;
  }

  /** The converted value of a {@link Kind#CONVERTED} plan. */
  public Object convert() {
    Setting setting = ((Recipe.Configure) binding().recipe()).setting();
    return setting.convertTo(dependency.selector().type());
  }
}

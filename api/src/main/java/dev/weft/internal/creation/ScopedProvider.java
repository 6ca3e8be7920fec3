package dev.weft.internal.creation;

import dev.weft.internal.diagnostics.Failures;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.thread.ThreadState;
import dev.weft.internal.types.FunctionProxy;
import jakarta.inject.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Resolves at each call, in the current scope if that descends from the one that injected it. */
final class ScopedProvider implements Provider<Object> {
  private final Dependency dependency;
  private final ScopeState home;

  /** The binding to leave out of the collection that it provides. */
  private final @Nullable Binding composite;

  /** The one candidate that it provides, if it is an element of a collection of providers. */
  private final @Nullable Binding element;

  private ScopedProvider(
      Dependency dependency,
      ScopeState home,
      @Nullable Binding composite,
      @Nullable Binding element) {
    this.dependency = dependency;
    this.home = home;
    this.composite = composite;
    this.element = element;
    home.noteProviderGiven();
  }

  static Object of(Dependency dependency, ScopeState home, @Nullable Binding composite) {
    return new ScopedProvider(dependency, home, composite, null).asWanted();
  }

  static List<Object> ofEach(Plan plan, ScopeState home) {
    List<Object> providers = new ArrayList<>();
    for (Binding binding : plan.bindings()) {
      Binding candidate = Resolver.candidateOf(binding);
      providers.add(new ScopedProvider(plan.dependency(), home, null, candidate).asWanted());
    }
    return providers;
  }

  /** Itself, or another library's kind of provider. */
  private Object asWanted() {
    Class<?> kind =
        Objects.requireNonNullElse(dependency.providerOfEach(), dependency.selector().rawType());
    if (kind == Provider.class) {
      return this;
    }
    return new FunctionProxy() {
      @Override
      protected Object call(Object[] arguments) {
        return get();
      }

      @Override
      public String toString() {
        return ScopedProvider.this.toString();
      }
    }.implement(kind);
  }

  @Override
  public Object get() {
    Snapshot snapshot = ThreadState.within(home).snapshot();
    if (element != null) {
      Binding handedOut = Resolver.asElement(element, dependency, snapshot);
      Object value = Creator.obtain(handedOut, dependency, snapshot);
      if (value == Recipes.ABSENT) {
        throw Failures.returnedNull(List.of(element), dependency);
      }
      return value;
    }
    return composite == null
        ? Creator.complete(Supply.begin(dependency.provided(), snapshot))
        : Plans.require(Resolver.resolve(dependency.wrapped(), snapshot, composite), snapshot);
  }

  @Override
  public String toString() {
    return (element != null ? "Provider of " + element.label() : dependency.selector())
        + " of "
        + home;
  }
}

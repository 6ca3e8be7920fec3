package dev.weft.internal.create;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.types.FunctionProxy;
import jakarta.inject.Provider;
import org.jspecify.annotations.Nullable;

/** Resolves at each call, in the current scope if that descends from the one that injected it. */
final class ScopedProvider implements Provider<Object> {
  private final Dependency dependency;
  private final Context home;
  private final @Nullable Binding composite;

  private ScopedProvider(Dependency dependency, Context home, @Nullable Binding composite) {
    this.dependency = dependency;
    this.home = home;
    this.composite = composite;
  }

  /** A {@code jakarta} or a {@code javax} provider, whichever is wanted. */
  static Object of(Dependency dependency, Context home, @Nullable Binding composite) {
    ScopedProvider provider = new ScopedProvider(dependency, home, composite);
    Class<?> wanted = dependency.selector().rawType();
    if (wanted == Provider.class) {
      return provider;
    }
    return new FunctionProxy() {
      @Override
      protected Object call(Object[] arguments) {
        return provider.get();
      }

      @Override
      public String toString() {
        return provider.toString();
      }
    }.implement(wanted);
  }

  @Override
  public Object get() {
    Context context = Current.within(home);
    if (composite == null) {
      return requireNonNull(Supply.of(dependency.provided(), context).get(0));
    }
    return Creator.require(Creator.resolve(dependency.wrapped(), context, composite), context);
  }

  @Override
  public String toString() {
    return dependency.selector() + " of " + home.registry();
  }
}

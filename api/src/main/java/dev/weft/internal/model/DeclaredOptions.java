package dev.weft.internal.model;

import dev.weft.Component;
import dev.weft.Lifetime;
import dev.weft.internal.types.Loaders;
import dev.weft.internal.types.Qualifier;

/** How a class or a {@code @Provides} method describes its own registration. */
public record DeclaredOptions(Qualifier qualifier, int priority, Lifetime lifetime, boolean eager) {
  public static final DeclaredOptions DEFAULT =
      new DeclaredOptions(Qualifier.NONE, 0, Lifetime.SINGLETON, false);

  static DeclaredOptions of(Class<?> type) {
    if (Loaders.isJdk(type)) {
      return DEFAULT;
    }
    Qualifier qualifier = Qualifier.among(type.getAnnotations(), type);
    Component component = type.getDeclaredAnnotation(Component.class);
    return component == null
        ? DEFAULT.with(qualifier)
        : new DeclaredOptions(
            qualifier, component.priority(), component.lifetime(), component.eager());
  }

  public DeclaredOptions with(Qualifier other) {
    return new DeclaredOptions(other, priority, lifetime, eager);
  }

  public DeclaredOptions with(Lifetime other) {
    return new DeclaredOptions(qualifier, priority, other, eager);
  }

  public DeclaredOptions asSingleton() {
    return lifetime == Lifetime.SINGLETON ? this : with(Lifetime.SINGLETON);
  }

  public DeclaredOptions withPriority(int other) {
    return new DeclaredOptions(qualifier, other, lifetime, eager);
  }

  public DeclaredOptions madeEager() {
    return new DeclaredOptions(qualifier, priority, lifetime, true);
  }
}

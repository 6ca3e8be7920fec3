package dev.weft.internal.model;

import dev.weft.Component;
import dev.weft.Lifetime;
import dev.weft.internal.types.Loaders;
import dev.weft.internal.types.Qualifier;

/** How a class or a {@code @Provides} method describes its own registration. */
public record Traits(Qualifier qualifier, int priority, Lifetime lifetime, boolean eager) {
  public static final Traits DEFAULT = new Traits(Qualifier.NONE, 0, Lifetime.SINGLETON, false);

  static Traits of(Class<?> type) {
    if (Loaders.isJdk(type)) {
      return DEFAULT;
    }
    Qualifier qualifier = Qualifier.among(type.getAnnotations(), type);
    Component component = type.getDeclaredAnnotation(Component.class);
    return component == null
        ? DEFAULT.with(qualifier)
        : new Traits(qualifier, component.priority(), component.lifetime(), component.eager());
  }

  public Traits with(Qualifier other) {
    return new Traits(other, priority, lifetime, eager);
  }

  public Traits with(Lifetime other) {
    return new Traits(qualifier, priority, other, eager);
  }

  public Traits asSingleton() {
    return lifetime == Lifetime.SINGLETON ? this : with(Lifetime.SINGLETON);
  }

  public Traits withPriority(int other) {
    return new Traits(qualifier, other, lifetime, eager);
  }

  public Traits madeEager() {
    return new Traits(qualifier, priority, lifetime, true);
  }
}

package dev.weft.internal.model;

import dev.weft.Component;
import dev.weft.Lifetime;
import dev.weft.internal.types.Loaders;
import dev.weft.internal.types.Qualifier;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;

/** How a class or a {@code @Provides} method describes its own registration. */
public record DeclaredOptions(Qualifier qualifier, int priority, Lifetime lifetime, boolean eager) {
  public static final DeclaredOptions DEFAULT =
      new DeclaredOptions(Qualifier.NONE, 0, Lifetime.SINGLETON, false);

  /** The qualifiers of Guice and Spring count only on a class that a scope builds. */
  static DeclaredOptions of(Class<?> type, boolean builtByScope) {
    if (Loaders.isJdk(type)) {
      return DEFAULT;
    }
    List<Annotation> annotations = new ArrayList<>();
    for (Annotation annotation : type.getAnnotations()) {
      if (builtByScope || !Qualifier.isForeign(annotation.annotationType())) {
        annotations.add(annotation);
      }
    }
    Qualifier qualifier = Qualifier.among(annotations.toArray(new Annotation[0]), type);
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

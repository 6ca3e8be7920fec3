package dev.weft.internal.model;

import dev.weft.Component;
import dev.weft.Lifetime;
import dev.weft.internal.index.Index;
import dev.weft.internal.index.IndexedClass;
import dev.weft.internal.settings.Condition;
import dev.weft.internal.types.Annotations;
import dev.weft.internal.types.Loaders;
import dev.weft.internal.types.Qualifier;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a class or a {@code @Provides} method describes its own registration.
 *
 * @param nullable whether a method's null means that there is no value
 * @param shortLived whether it is a prototype that no singleton may keep
 */
public record DeclaredOptions(
    Qualifier qualifier,
    int priority,
    Lifetime lifetime,
    boolean eager,
    List<Condition> conditions,
    boolean nullable,
    boolean shortLived) {
  public static final DeclaredOptions DEFAULT =
      new DeclaredOptions(Qualifier.NONE, 0, Lifetime.SINGLETON, false);

  public DeclaredOptions(Qualifier qualifier, int priority, Lifetime lifetime, boolean eager) {
    this(qualifier, priority, lifetime, eager, List.of(), false, false);
  }

  /** The qualifiers of Guice and Spring count only on a class that a scope builds. */
  public static DeclaredOptions of(Class<?> type, boolean builtByScope) {
    return Loaders.isJdk(type) ? DEFAULT : read(type, builtByScope).withConditionsOn(type);
  }

  /** Those of a class that is deferrable, and so need not be loaded. */
  public static DeclaredOptions of(IndexedClass type, @Nullable ClassLoader loader) {
    Annotation[] own = type.ownAnnotations(loader);
    Qualifier qualifier =
        own == null || own.length == 0 ? Qualifier.NONE : Qualifier.among(own, type.name);
    return new DeclaredOptions(qualifier, type.priority(), type.lifetime(), type.isEager());
  }

  private static DeclaredOptions read(Class<?> type, boolean builtByScope) {
    List<Annotation> annotations = new ArrayList<>();
    for (Annotation annotation : Annotations.withInherited(type)) {
      if (builtByScope || !Qualifier.isForeign(annotation.annotationType())) {
        annotations.add(annotation);
      }
    }
    Qualifier qualifier = Qualifier.among(annotations.toArray(new Annotation[0]), type);
    IndexedClass indexed = Index.describe(type);
    if (indexed != null) {
      return new DeclaredOptions(
          qualifier, indexed.priority(), indexed.lifetime(), indexed.isEager());
    }
    Component component = type.getDeclaredAnnotation(Component.class);
    return component == null
        ? DEFAULT.with(qualifier)
        : new DeclaredOptions(
            qualifier, component.priority(), component.lifetime(), component.eager());
  }

  public DeclaredOptions with(Qualifier other) {
    return new DeclaredOptions(other, priority, lifetime, eager, conditions, nullable, shortLived);
  }

  public DeclaredOptions with(Lifetime other) {
    boolean still = shortLived && other == Lifetime.PROTOTYPE;
    return new DeclaredOptions(qualifier, priority, other, eager, conditions, nullable, still);
  }

  public DeclaredOptions asSingleton() {
    return lifetime == Lifetime.SINGLETON ? this : with(Lifetime.SINGLETON);
  }

  public DeclaredOptions withPriority(int other) {
    return new DeclaredOptions(qualifier, other, lifetime, eager, conditions, nullable, shortLived);
  }

  /** It asks by name first, so that a program without conditions loads none of their classes. */
  public DeclaredOptions withConditionsOn(AnnotatedElement element) {
    return Annotations.find(element, "dev.weft.When") == null
            && Annotations.find(element, "dev.weft.When$All") == null
        ? this
        : onlyIf(Condition.on(element));
  }

  /** Adds those of a method and of its class, which in Kotlin may be a companion's class too. */
  public DeclaredOptions withConditionsAround(Method method) {
    KotlinClass kotlin = KotlinClass.around(method);
    Class<?> other = kotlin == null ? null : kotlin.otherHomeOf(method);
    return (other == null ? this : withConditionsOn(other))
        .withConditionsOn(method.getDeclaringClass())
        .withConditionsOn(method);
  }

  public DeclaredOptions onlyIf(List<Condition> more) {
    List<Condition> all = new ArrayList<>(conditions);
    all.addAll(more);
    return new DeclaredOptions(qualifier, priority, lifetime, eager, all, nullable, shortLived);
  }

  public DeclaredOptions madeNullable() {
    return new DeclaredOptions(qualifier, priority, lifetime, eager, conditions, true, shortLived);
  }

  public DeclaredOptions madeShortLived() {
    return new DeclaredOptions(
        qualifier, priority, Lifetime.PROTOTYPE, eager, conditions, nullable, true);
  }

  public DeclaredOptions madeEager() {
    return new DeclaredOptions(
        qualifier, priority, lifetime, true, conditions, nullable, shortLived);
  }
}

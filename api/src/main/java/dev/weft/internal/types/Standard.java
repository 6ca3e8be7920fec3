package dev.weft.internal.types;

import dev.weft.AnyQualifier;
import dev.weft.Component;
import dev.weft.IfPresent;
import dev.weft.woven.Woven;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.List;

/**
 * The standard types, recognised by name in both their namespaces, and the types of other
 * containers that mean the same. Each name is one whole literal, so that a tool that relocates
 * packages rewrites it.
 */
public enum Standard {
  INJECT("jakarta.inject.Inject", "javax.inject.Inject"),
  NAMED(
      "jakarta.inject.Named",
      "javax.inject.Named",
      "com.google.inject.name.Named",
      "org.springframework.beans.factory.annotation.Qualifier"),
  QUALIFIER(
      "jakarta.inject.Qualifier",
      "javax.inject.Qualifier",
      "com.google.inject.BindingAnnotation",
      "org.springframework.beans.factory.annotation.Qualifier"),
  SINGLETON("jakarta.inject.Singleton", "javax.inject.Singleton", "com.google.inject.Singleton"),
  PROVIDER("jakarta.inject.Provider", "javax.inject.Provider", "com.google.inject.Provider"),
  POST_CONSTRUCT("jakarta.annotation.PostConstruct", "javax.annotation.PostConstruct"),
  PRE_DESTROY("jakarta.annotation.PreDestroy", "javax.annotation.PreDestroy");

  @SuppressWarnings("ImmutableEnumChecker") // It is never written or handed out.
  private final String[] names;

  Standard(String... names) {
    this.names = names;
  }

  public boolean is(Class<?> type) {
    return indexOf(type) >= 0;
  }

  public List<String> names() {
    return List.of(names);
  }

  public boolean isOn(AnnotatedElement element) {
    for (Annotation annotation : Annotations.on(element)) {
      if (is(annotation.annotationType())) {
        return true;
      }
    }
    return false;
  }

  /** Whether the annotation means only what Weft knows of it, so that its own need no reading. */
  public static boolean isUnderstood(Class<?> annotation) {
    return INJECT.is(annotation)
        || NAMED.isItself(annotation)
        || SINGLETON.is(annotation)
        || POST_CONSTRUCT.is(annotation)
        || PRE_DESTROY.is(annotation)
        || annotation == IfPresent.class
        || annotation == AnyQualifier.class
        || annotation == Component.class
        || annotation == Woven.class;
  }

  /** Like {@link #is}, but for {@code jakarta} and {@code javax} alone. */
  public boolean isItself(Class<?> type) {
    int index = indexOf(type);
    return index == 0 || index == 1;
  }

  boolean isItselfOn(AnnotatedElement element) {
    for (Annotation annotation : Annotations.on(element)) {
      if (isItself(annotation.annotationType())) {
        return true;
      }
    }
    return false;
  }

  /** Whether {@code @Inject} was moved to another package, in Weft's own classes too. */
  public static boolean isRelocated() {
    // The prefixes are short of any package that can be relocated.
    return !INJECT.names[0].startsWith("jak") || !INJECT.names[1].startsWith("jav");
  }

  private int indexOf(Class<?> type) {
    String name = type.getName();
    for (int i = 0; i < names.length; i++) {
      if (names[i].equals(name)) {
        return i;
      }
    }
    return -1;
  }
}

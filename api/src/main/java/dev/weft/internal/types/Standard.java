package dev.weft.internal.types;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;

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

  public boolean isOn(AnnotatedElement element) {
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      if (is(annotation.annotationType())) {
        return true;
      }
    }
    return false;
  }

  /** Like {@link #isOn}, but for {@code jakarta} and {@code javax} alone. */
  boolean isItselfOn(AnnotatedElement element) {
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      int index = indexOf(annotation.annotationType());
      if (index == 0 || index == 1) {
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

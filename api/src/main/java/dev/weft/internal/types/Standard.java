package dev.weft.internal.types;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;

/** The standard annotations, recognised by name in both their namespaces. */
public enum Standard {
  INJECT("inject.Inject"),
  NAMED("inject.Named"),
  QUALIFIER("inject.Qualifier"),
  SINGLETON("inject.Singleton"),
  PROVIDER("inject.Provider"),
  POST_CONSTRUCT("annotation.PostConstruct"),
  PRE_DESTROY("annotation.PreDestroy");

  private final String jakarta;
  private final String javax;

  Standard(String name) {
    this.jakarta = "jakarta." + name;
    this.javax = "javax." + name;
  }

  public boolean is(Class<?> type) {
    return jakarta.equals(type.getName()) || javax.equals(type.getName());
  }

  public boolean isOn(AnnotatedElement element) {
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      if (is(annotation.annotationType())) {
        return true;
      }
    }
    return false;
  }
}

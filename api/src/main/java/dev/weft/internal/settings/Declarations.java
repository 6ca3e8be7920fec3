package dev.weft.internal.settings;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Parameter;

/** What a record's source says beyond its types, in Java or in Kotlin. */
public interface Declarations {
  boolean isNullable(AnnotatedElement element);

  /** Whether the constructor has a default argument for it. */
  boolean hasDefault(Parameter parameter);

  /**
   * A handle that takes an {@code Optional} for each parameter with a default. A constructor that
   * would misread a value is refused.
   */
  MethodHandle handleOf(Constructor<?> canonical);
}

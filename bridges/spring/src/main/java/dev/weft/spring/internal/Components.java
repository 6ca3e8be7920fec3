package dev.weft.spring.internal;

import dev.weft.Component;
import org.jspecify.annotations.Nullable;

/** Tells Weft's components from other classes. */
final class Components {
  private Components() {}

  /** Whether a constructor of the class, its own or a superclass's, injects it. */
  static boolean injectsItself(@Nullable Class<?> type) {
    return type != null
        && (type.isAnnotationPresent(Component.class) || injectsItself(type.getSuperclass()));
  }
}

package dev.weft;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a factory method of a module, which {@link Scope#install} registers under its return type
 * and its qualifier. The method's parameters are injected.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Provides {
  /** The registration's priority; the lowest number wins. */
  int priority() default 0;

  /** How long a product lives. */
  Lifetime lifetime() default Lifetime.SINGLETON;

  /** Whether {@link Scope#start()} calls it. */
  boolean eager() default false;
}

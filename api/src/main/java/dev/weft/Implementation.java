package dev.weft;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Limits an injection point to registrations of one class or its subclasses. That is the class of a
 * ready instance, the registered class, or the declared type of a factory, whatever {@link
 * Registration#as} offers it as.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.PARAMETER})
public @interface Implementation {
  /** The class that the registration must be of. */
  Class<?> value();
}

package dev.weft;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes an injection point optional. With nothing registered, a field keeps its default, a
 * collection without one is empty, and a parameter is null or zero. Ambiguity, and a failure to
 * create what is registered, are still errors.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.PARAMETER})
public @interface IfPresent {}

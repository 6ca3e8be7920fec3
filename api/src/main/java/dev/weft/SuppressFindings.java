package dev.weft;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Keeps the build's {@code check} from reporting some kinds of finding in a declaration: in its
 * code, its initializer, its lambdas and its nested classes. It changes nothing at run time.
 *
 * <pre>{@code
 * @SuppressFindings(ErrorCode.MISSING) // a plugin registers it
 * Exporter exporter() {
 *   return scope.get(Exporter.class);
 * }
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.FIELD, ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface SuppressFindings {
  /** The codes of the findings to leave out. */
  ErrorCode[] value();
}

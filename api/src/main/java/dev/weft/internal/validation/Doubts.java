package dev.weft.internal.validation;

/**
 * What the build's check leaves unreported, since the program may register more than its wiring.
 */
public interface Doubts {
  /** Whether a dependency that fails now may be answered, or never asked, in the program. */
  boolean excuse(Edge failed);

  /** Whether the program may add an interceptor for the annotation. */
  boolean awaitInterceptor(Class<?> annotation);

  /** Whether settings may be added before the scope starts. */
  boolean awaitSettings();
}

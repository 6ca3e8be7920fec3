package dev.weft;

import java.lang.annotation.Annotation;
import org.jspecify.annotations.Nullable;

/**
 * Runs around each call of the methods that carry an annotation, in the components that list it in
 * {@link Component#intercept}.
 *
 * <pre>{@code
 * scope.intercept(Timed.class, (timed, call) -> {
 *   long start = System.nanoTime();
 *   try {
 *     return call.proceed();
 *   } finally {
 *     metrics.record(timed.value(), System.nanoTime() - start);
 *   }
 * });
 * }</pre>
 *
 * @param <A> the annotation
 */
@FunctionalInterface
public interface Interceptor<A extends Annotation> {
  /**
   * Takes the place of one call. Any thread may call this, and several at once.
   *
   * @param annotation the method's own, or else that of its class
   * @return the call's result, boxed if it is primitive; ignored for a {@code void} method
   * @throws Throwable what the caller is to get, as it is, even if the method does not declare it
   */
  @Nullable Object around(A annotation, Invocation call) throws Throwable;
}

package dev.weft.internal.interception;

import dev.weft.Interceptor;
import dev.weft.internal.report.Report;
import dev.weft.internal.types.Types;
import java.lang.annotation.Annotation;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The value that {@code intercept} registers. Being an ordinary registration gives it a priority, a
 * condition and removal; being of a type of its own keeps it from every injection point.
 */
public final class InterceptorOf<A extends Annotation> {
  private static final AtomicLong COUNT = new AtomicLong();

  final Class<A> annotation;
  final Interceptor<Annotation> interceptor;

  /** Its place among the calls of {@code intercept}, in whatever scope. */
  final long order = COUNT.incrementAndGet();

  @SuppressWarnings("unchecked") // It is given annotations of its own type only.
  public InterceptorOf(Class<A> annotation, Interceptor<A> interceptor) {
    Retention retention = annotation.getAnnotation(Retention.class);
    if (retention == null || retention.value() != RetentionPolicy.RUNTIME) {
      String name = "@" + Types.nameOf(annotation);
      throw Report.unsupported(
          name + " cannot be intercepted, because it is not kept at run time",
          "give " + name + " @Retention(RetentionPolicy.RUNTIME)");
    }
    this.annotation = annotation;
    this.interceptor = (Interceptor<Annotation>) interceptor;
  }
}

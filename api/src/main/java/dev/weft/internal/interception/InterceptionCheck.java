package dev.weft.internal.interception;

import dev.weft.Problem;
import dev.weft.internal.registry.Recipe.Intercept;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Report;
import dev.weft.internal.types.Types;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The two slips: an annotation with no interceptor, and an interceptor that a method misses. */
public final class InterceptionCheck {
  private InterceptionCheck() {}

  /** Refuses a class if one of its methods would run without an interceptor that the scope has. */
  public static void requireWoven(Class<?> type, Snapshot scope) {
    Intercept<?>[] interceptors = Interceptors.of(scope);
    if (interceptors.length == 0) {
      return;
    }
    AnnotatedMethods methods = AnnotatedMethods.of(type);
    for (Intercept<?> interceptor : interceptors) {
      Miss miss = methods.missedFor(interceptor.annotation);
      if (miss != null) {
        throw miss.refusal(interceptor.annotation);
      }
    }
  }

  /** The annotations that a class, or a superclass, lists and the scope has no interceptor for. */
  public static List<Class<? extends Annotation>> unserved(Class<?> type, Snapshot scope) {
    List<Class<? extends Annotation>> unserved = new ArrayList<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      if (ListedAnnotations.areWovenIn(owner)) {
        for (Class<? extends Annotation> listed : ListedAnnotations.by(owner)) {
          if (!unserved.contains(listed) && !Interceptors.serve(Interceptors.of(scope), listed)) {
            unserved.add(listed);
          }
        }
      }
    }
    return unserved;
  }

  /**
   * Adds one problem for each such annotation, with every class that needs it. Returns their
   * causes.
   */
  public static List<Object> reportUnserved(
      Class<?> type,
      List<Class<? extends Annotation>> unserved,
      Snapshot scope,
      Map<Object, Problem> byCause) {
    List<Object> causes = new ArrayList<>();
    for (Class<? extends Annotation> annotation : unserved) {
      List<Object> cause = List.of(Intercept.class, annotation);
      causes.add(cause);
      if (byCause.get(cause) instanceof Report known) {
        known.with("needed by", Types.nameOf(type));
      } else {
        byCause.put(cause, Interceptors.missing(annotation, scope.owner(), Types.nameOf(type)));
      }
    }
    return causes;
  }
}

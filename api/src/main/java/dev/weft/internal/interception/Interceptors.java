package dev.weft.internal.interception;

import dev.weft.ErrorCode;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe.Intercept;
import dev.weft.internal.registry.Registry;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Report;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Types;
import java.lang.annotation.Annotation;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The interceptors that a scope sees, the outermost first. Their order is the same for every
 * method, so one array for each layout serves all calls, and no method holds on to a scope.
 */
public final class Interceptors {
  private Interceptors() {}

  static Intercept<?>[] of(Snapshot snapshot) {
    Intercept<?>[] known = snapshot.layout().interceptors;
    return known != null ? known : collect(snapshot);
  }

  private static Intercept<?>[] collect(Snapshot snapshot) {
    List<Binding> bindings = bindingsOf(snapshot);
    Intercept<?>[] all = new Intercept<?>[bindings.size()];
    boolean sameInWholeLayout = !snapshot.isClosing();
    for (int i = 0; i < all.length; i++) {
      Binding binding = bindings.get(i);
      all[i] = valueOf(binding);
      sameInWholeLayout &= !snapshot.of(binding.owner()).layout().isShared();
    }
    if (sameInWholeLayout) {
      snapshot.layout().interceptors = all;
    }
    return all;
  }

  /** Their registrations, the outermost first. */
  public static List<Binding> bindingsOf(Snapshot snapshot) {
    Selector any = new Selector(Intercept.class, Qualifier.ANY);
    List<Binding> bindings = new ArrayList<>(Resolver.candidates(any, false, snapshot));
    bindings.sort(
        Comparator.comparingInt(Binding::priority)
            .thenComparingLong(binding -> valueOf(binding).order));
    return bindings;
  }

  /** Refuses an annotation that no method could be seen to have. */
  public static void requireRetained(Class<? extends Annotation> annotation) {
    Retention retention = annotation.getAnnotation(Retention.class);
    if (retention == null || retention.value() != RetentionPolicy.RUNTIME) {
      String name = "@" + Types.nameOf(annotation);
      throw Report.unsupported(
          name + " cannot be intercepted, because it is not kept at run time",
          "give " + name + " @Retention(RetentionPolicy.RUNTIME)");
    }
  }

  /** The annotation that an interceptor's registration is for. */
  public static Class<? extends Annotation> annotationOf(Binding interceptor) {
    return valueOf(interceptor).annotation;
  }

  private static Intercept<?> valueOf(Binding binding) {
    return (Intercept<?>) binding.recipe();
  }

  static boolean serve(Intercept<?>[] interceptors, Class<? extends Annotation> annotation) {
    for (Intercept<?> interceptor : interceptors) {
      if (interceptor.annotation == annotation) {
        return true;
      }
    }
    return false;
  }

  static Report missing(Class<? extends Annotation> annotation, Registry scope, String neededBy) {
    String name = Types.nameOf(annotation);
    return new Report(ErrorCode.MISSING, "No interceptor for @" + name + " in " + scope)
        .with("needed by", neededBy)
        .fix("scope.intercept(" + name + ".class, (annotation, call) -> call.proceed())");
  }
}

package dev.weft.internal.graph;

import static java.util.stream.Collectors.joining;

import dev.weft.InjectionException;
import dev.weft.internal.interception.AnnotatedMethods;
import dev.weft.internal.interception.InterceptionCheck;
import dev.weft.internal.interception.Interceptors;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Text;
import dev.weft.internal.types.Types;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One interceptor around some methods of a class, as a graph or an explanation shows it.
 *
 * @param interceptor null if the class lists the annotation and the scope has none for it
 */
record Interception(
    Class<? extends Annotation> annotation, @Nullable Binding interceptor, String methods) {

  /** Those of a class, the outermost first and the missing ones last. */
  static List<Interception> of(Class<?> type, Snapshot scope) {
    List<Interception> found = new ArrayList<>();
    try {
      for (Binding interceptor : Interceptors.bindingsOf(scope)) {
        Class<? extends Annotation> annotation = Interceptors.annotationOf(interceptor);
        String methods = methodsOf(type, annotation);
        if (!methods.isEmpty() || annotation == type) {
          found.add(new Interception(annotation, interceptor, methods));
        }
      }
      for (Class<? extends Annotation> annotation : InterceptionCheck.unserved(type, scope)) {
        found.add(new Interception(annotation, null, methodsOf(type, annotation)));
      }
    } catch (InjectionException leftToValidate) {
      return List.of();
    }
    return found;
  }

  /** The class of a registration's values, as far as it is known. */
  static Class<?> classOf(Binding binding) {
    return Objects.requireNonNullElse(
        binding.slot().history().productClass(), Types.erase(binding.type()));
  }

  private static String methodsOf(Class<?> type, Class<? extends Annotation> annotation) {
    return Text.clipped(
        AnnotatedMethods.of(type).interceptedFor(annotation).stream()
            .map(method -> method.getName() + "()")
            .distinct()
            .sorted()
            .collect(joining(", ")));
  }
}

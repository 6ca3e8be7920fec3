package dev.weft.internal.interception;

import dev.weft.Component;
import dev.weft.ErrorCode;
import dev.weft.internal.report.Report;
import dev.weft.internal.weaving.Manifest;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;

/** What a component's {@code intercept} lists, read by the rules that the weaver has applied. */
final class ListedAnnotations {
  private ListedAnnotations() {}

  /** Those that the class itself lists, whether or not its weaver knew of interception. */
  static List<Class<? extends Annotation>> by(Class<?> type) {
    Component component = type.isInterface() ? null : type.getDeclaredAnnotation(Component.class);
    try {
      return component == null
          ? List.of()
          : List.copyOf(new LinkedHashSet<>(List.of(component.intercept())));
    } catch (TypeNotPresentException absent) {
      throw new Report(
              ErrorCode.UNSUPPORTED,
              type.getName() + " intercepts @" + absent.typeName() + ", which cannot be loaded")
          .fix("put that annotation on the class path at run time")
          .causedBy(absent)
          .toException();
    }
  }

  /** Whether the class's own methods have prologues for what it lists. */
  static boolean areWovenIn(Class<?> type) {
    Manifest manifest = Manifest.of(type);
    return manifest != null && manifest.intercepts;
  }

  /** The listed annotations that cover a method: its own, or else its class's. */
  static List<Annotation> on(Method method) {
    Class<?> owner = method.getDeclaringClass();
    int telling = Modifier.PUBLIC | Modifier.STATIC | Modifier.ABSTRACT;
    boolean coveredByClass = (method.getModifiers() & telling) == Modifier.PUBLIC;
    List<Annotation> found = new ArrayList<>();
    for (Class<? extends Annotation> listed : by(owner)) {
      Annotation annotation = method.getDeclaredAnnotation(listed);
      if (annotation == null && coveredByClass) {
        annotation = owner.getDeclaredAnnotation(listed);
      }
      if (annotation != null) {
        found.add(annotation);
      }
    }
    return List.copyOf(found);
  }
}

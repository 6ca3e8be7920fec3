package dev.weft.internal.interception;

import dev.weft.InjectionException;
import dev.weft.internal.report.Report;
import dev.weft.internal.types.Names;
import dev.weft.internal.types.Types;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/**
 * A method that would run without the interceptors of an annotation.
 *
 * @param carried what the method has: that annotation, or one that is annotated with it
 */
record Miss(Method method, Class<? extends Annotation> carried) {
  InjectionException refusal(Class<? extends Annotation> annotation) {
    String how = carried == annotation ? "" : " through @" + Types.nameOf(carried);
    return Report.unsupported(
        "%s has @%s%s, but is not woven to be intercepted"
            .formatted(Names.of(method), Types.nameOf(annotation), how),
        fix(annotation));
  }

  private String fix(Class<? extends Annotation> annotation) {
    Class<?> owner = method.getDeclaringClass();
    String name = Types.nameOf(owner);
    String at = "@" + Types.nameOf(annotation);
    String listing = "@Component(intercept = " + Types.nameOf(annotation) + ".class)";
    if (owner.isAnonymousClass()) {
      return "put " + at + " on the method, in a named class with " + listing;
    }
    if (Modifier.isStatic(method.getModifiers())) {
      return "make it an instance method, in a class with " + listing;
    }
    if (owner.isInterface() || Modifier.isAbstract(method.getModifiers())) {
      return "put " + at + " on a method that overrides it, in a class with " + listing;
    }
    if (carried != annotation) {
      return "put " + at + " on " + Names.of(method) + ", in a class with " + listing;
    }
    if (method.getDeclaredAnnotation(annotation) == null
        && owner.getDeclaredAnnotation(annotation) == null) {
      return "repeat the inherited " + at + " on " + name + ", with " + listing;
    }
    return ListedAnnotations.by(owner).contains(annotation)
        ? "compile " + name + " again, and weave it with a weft-agent as new as weft-api"
        : "annotate " + name + " with " + listing;
  }
}

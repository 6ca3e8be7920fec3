package dev.weft.internal.model;

import dev.weft.internal.classfile.KotlinMetadata.DeclaredType;
import dev.weft.internal.classfile.MemberAnnotation;
import dev.weft.internal.types.Annotations;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;

/** Tells whether a declaration allows null, whichever annotation or language says so. */
public final class Nullability {
  private Nullability() {}

  /**
   * Whether a field, a parameter or a method's result is Kotlin's {@code T?}, or has an annotation
   * called {@code Nullable}, of either retention, on itself or on its outermost type.
   */
  public static boolean isNullable(AnnotatedElement element) {
    if (anyIsNullable(Annotations.on(element))
        || (Annotations.mayHaveHidden(element)
            && anyIsNullable(annotatedTypeOf(element).getAnnotations()))) {
      return true;
    }
    for (MemberAnnotation annotation : CompiledAnnotations.on(element)) {
      String type = annotation.type();
      if (!annotation.onTypeArgument()
          && (type.equals("LNullable;")
              || type.endsWith("/Nullable;")
              || type.endsWith("$Nullable;"))) {
        return true;
      }
    }
    // Kotlin writes no annotation on what is private.
    KotlinClass kotlin = KotlinClass.around(element);
    DeclaredType declared = kotlin == null ? null : kotlin.typeOf(element);
    return declared != null && declared.nullable();
  }

  static AnnotatedType annotatedTypeOf(AnnotatedElement element) {
    if (element instanceof Field field) {
      return field.getAnnotatedType();
    }
    return element instanceof Parameter parameter
        ? parameter.getAnnotatedType()
        : ((Method) element).getAnnotatedReturnType();
  }

  private static boolean anyIsNullable(Annotation[] annotations) {
    for (Annotation annotation : annotations) {
      String name = annotation.annotationType().getName();
      if (name.equals("Nullable") || name.endsWith(".Nullable") || name.endsWith("$Nullable")) {
        return true;
      }
    }
    return false;
  }
}

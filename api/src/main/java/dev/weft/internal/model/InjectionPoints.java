package dev.weft.internal.model;

import dev.weft.IfPresent;
import dev.weft.Implementation;
import dev.weft.InjectionException;
import dev.weft.internal.report.Report;
import dev.weft.internal.types.Names;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Types;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads fields and parameters into dependencies. */
public final class InjectionPoints {
  private static final Annotation[] NO_ANNOTATIONS = {};

  private InjectionPoints() {}

  /**
   * The dependency of a field, as the class {@code context} inherits it.
   *
   * @param annotated false if the weaver saw that there are no annotations worth reading
   */
  public static Dependency of(Field field, Class<?> context, boolean annotated, boolean nullable) {
    Type type = typeOf(field, context);
    Annotation[] annotations = annotated ? annotationsOf(field) : NO_ANNOTATIONS;
    return read(field, type, annotations, nullable, DependencyGroup.Retention.of(context));
  }

  /** The dependency of a parameter, as the class {@code context} inherits its method. */
  public static Dependency of(
      Parameter parameter, Class<?> context, DependencyGroup.Retention retention) {
    return read(
        parameter, typeOf(parameter, context), parameter.getAnnotations(), false, retention);
  }

  static Type typeOf(Field field, Type context) {
    return Types.resolve(field.getGenericType(), field.getDeclaringClass(), context);
  }

  public static Type typeOf(Parameter parameter, Type context) {
    Class<?> owner = parameter.getDeclaringExecutable().getDeclaringClass();
    return Types.resolve(parameter.getParameterizedType(), owner, context);
  }

  static InjectionException unknownType(AnnotatedElement source, Type type) {
    return Report.unsupported(
        Names.of(source)
            + " has the type "
            + Types.nameOf(type)
            + ", whose type variable is unknown",
        "use a subclass that gives the type argument, or a wildcard");
  }

  private static Dependency read(
      AnnotatedElement source,
      Type type,
      Annotation[] annotations,
      boolean nullable,
      DependencyGroup.Retention retention) {
    if (!Types.isKnown(type)) {
      throw unknownType(source, type);
    }
    boolean optional = nullable || anyIsNullable(annotations);
    Class<?> implementation = null;
    for (Annotation annotation : annotations) {
      optional |= annotation instanceof IfPresent;
      if (annotation instanceof Implementation only) {
        implementation = only.value();
      }
    }
    Qualifier qualifier = Qualifier.among(annotations, source);
    return new Dependency(
        type, new Dependency.Point(source, qualifier, implementation, retention), optional);
  }

  /** A field's annotations, with those that Kotlin keeps on a synthetic method of the property. */
  static Annotation[] annotationsOf(Field field) {
    List<Annotation> annotations = new ArrayList<>(List.of(field.getDeclaredAnnotations()));
    if (isKotlin(field.getDeclaringClass())) {
      String name = field.getName();
      String getter = "get" + Character.toUpperCase(name.charAt(0)) + name.substring(1);
      for (Method method : field.getDeclaringClass().getDeclaredMethods()) {
        // An internal property has its module's name between the two parts.
        String holder = method.getName();
        if (method.isSynthetic()
            && holder.endsWith("$annotations")
            && (holder.startsWith(getter + "$") || holder.startsWith(name + "$"))) {
          Collections.addAll(annotations, method.getDeclaredAnnotations());
        }
      }
    }
    return annotations.toArray(NO_ANNOTATIONS);
  }

  private static boolean isKotlin(Class<?> type) {
    for (Annotation annotation : type.getDeclaredAnnotations()) {
      if (annotation.annotationType().getName().equals("kotlin.Metadata")) {
        return true;
      }
    }
    return false;
  }

  /** Whether the source is of the given class, and that outermost type is {@code @Nullable}. */
  static boolean hasNullableType(@Nullable AnnotatedElement source, Type outermost) {
    AnnotatedType type =
        source instanceof Field field
            ? field.getAnnotatedType()
            : source instanceof Parameter parameter ? parameter.getAnnotatedType() : null;
    return type != null
        && Types.erase(type.getType()).isAssignableFrom(Types.erase(outermost))
        && anyIsNullable(type.getAnnotations());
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

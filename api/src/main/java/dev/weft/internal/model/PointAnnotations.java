package dev.weft.internal.model;

import dev.weft.Implementation;
import dev.weft.Provides;
import dev.weft.internal.classfile.KotlinMetadata.DeclaredType;
import dev.weft.internal.classfile.MemberAnnotation;
import dev.weft.internal.report.Report;
import dev.weft.internal.types.Annotations;
import dev.weft.internal.types.Names;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Types;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The annotations that describe a field, a parameter or what a method provides, wherever the
 * compiler has put them. A qualifier in a place where it cannot be honoured is refused.
 */
public final class PointAnnotations {
  private final AnnotatedElement point;
  private final List<AnnotatedElement> bearers = new ArrayList<>();
  private final Annotation[] annotations;

  PointAnnotations(AnnotatedElement point) {
    this.point = point;
    bearers.add(point);
    KotlinClass kotlin = KotlinClass.around(point);
    if (point instanceof Parameter parameter) {
      addBearersOf(parameter);
    } else if (kotlin != null) {
      addProperty(kotlin);
    }
    List<Annotation> all = new ArrayList<>();
    for (AnnotatedElement bearer : bearers) {
      Collections.addAll(all, Annotations.on(bearer));
    }
    if (Annotations.mayHaveHidden(point)) {
      Collections.addAll(all, Nullability.annotatedTypeOf(point).getAnnotations());
    }
    this.annotations = all.toArray(new Annotation[0]);
  }

  /** The qualifier of a field, of a parameter or of a {@code @Provides} method. */
  public static Qualifier qualifierOf(AnnotatedElement point) {
    return new PointAnnotations(point).qualifier();
  }

  private void addBearersOf(Parameter parameter) {
    Executable executable = parameter.getDeclaringExecutable();
    KotlinClass kotlin = KotlinClass.around(parameter);
    if (kotlin != null) {
      Executable annotated = kotlin.annotatedFormOf(executable);
      if (!annotated.equals(executable)) {
        bearers.add(annotated.getParameters()[Members.positionOf(parameter)]);
      }
      addProperty(kotlin);
    }
    if (isSetter(executable)) {
      bearers.add(executable);
    }
  }

  /** Whether the method's own annotations can only be meant for its parameter. */
  static boolean isSetter(Executable executable) {
    return executable instanceof Method
        && executable.getParameterCount() == 1
        && !provides(executable)
        && ForeignAnnotations.hasAnyInject(executable);
  }

  static boolean provides(AnnotatedElement element) {
    return Annotations.get(element, Provides.class) != null;
  }

  private void addProperty(KotlinClass kotlin) {
    boolean provides = provides(point);
    for (AnnotatedElement part : kotlin.partsOfProperty(Members.of(point))) {
      // A getter's own qualifier names what it provides, which need not be what was injected.
      if (!provides(part) && !(provides && isInjected(part))) {
        bearers.add(part);
      }
    }
  }

  private static boolean isInjected(AnnotatedElement part) {
    return ForeignAnnotations.hasAnyInject((AnnotatedElement) Members.of(part));
  }

  Annotation[] all() {
    return annotations;
  }

  /** The class that {@code @Implementation} limits the point to, or null. */
  @Nullable Class<?> implementation() {
    for (Annotation annotation : annotations) {
      if (annotation instanceof Implementation only) {
        return only.value();
      }
    }
    return point instanceof Parameter parameter ? FilledFields.implementationFor(parameter) : null;
  }

  private @Nullable DeclaredType kotlinType() {
    KotlinClass kotlin = KotlinClass.around(point);
    return kotlin == null ? null : kotlin.typeOf(point);
  }

  Qualifier qualifier() {
    Qualifier qualifier = Qualifier.among(annotations, point);
    for (AnnotatedElement bearer : bearers) {
      refuseInvisibleQualifier(bearer, point);
    }
    if (Annotations.mayHaveHidden(point)) {
      refuseQualifiedParts(Nullability.annotatedTypeOf(point), qualifier);
    }
    DeclaredType declared = kotlinType();
    for (String descriptor : declared == null ? List.<String>of() : declared.annotations()) {
      Class<?> type = CompiledAnnotations.load(descriptor, Members.of(point).getDeclaringClass());
      if (type != null && Qualifier.qualifies(type) && !isAmongAll(type)) {
        throw Report.unsupported(
            Names.of(point) + " has the qualifier @" + Types.nameOf(type) + " in its type",
            "put it before the declaration, and allow that in its @Target");
      }
    }
    return qualifier;
  }

  private boolean isAmongAll(Class<?> type) {
    for (Annotation annotation : annotations) {
      if (annotation.annotationType() == type) {
        return true;
      }
    }
    return false;
  }

  private static void refuseInvisibleQualifier(AnnotatedElement bearer, AnnotatedElement point) {
    for (MemberAnnotation annotation : CompiledAnnotations.on(bearer)) {
      Class<?> type =
          CompiledAnnotations.load(annotation.type(), Members.of(bearer).getDeclaringClass());
      if (type != null && Qualifier.qualifies(type)) {
        String name = "@" + Types.nameOf(type);
        throw Report.unsupported(
            Names.of(point) + " has the qualifier " + name + ", which cannot be seen at run time",
            "annotate " + name + " with @Retention(RUNTIME), and compile both again");
      }
    }
  }

  /** Java also puts an annotation that may be on types onto the elements of a declared array. */
  private void refuseQualifiedParts(AnnotatedType type, Qualifier whole) {
    List<AnnotatedType> parts = new ArrayList<>();
    if (type instanceof AnnotatedParameterizedType parameterized) {
      Collections.addAll(parts, parameterized.getAnnotatedActualTypeArguments());
    } else if (type instanceof AnnotatedArrayType array) {
      parts.add(array.getAnnotatedGenericComponentType());
    } else if (type instanceof AnnotatedWildcardType wildcard) {
      Collections.addAll(parts, wildcard.getAnnotatedUpperBounds());
      Collections.addAll(parts, wildcard.getAnnotatedLowerBounds());
    }
    for (AnnotatedType part : parts) {
      Qualifier qualifier = Qualifier.among(part.getAnnotations(), point);
      if (!qualifier.isNone() && !qualifier.equals(whole)) {
        throw Report.unsupported(
            "A part of the type of " + Names.of(point) + " is " + qualifier,
            "put the qualifier before the whole declaration, and allow that in its @Target");
      }
      refuseQualifiedParts(part, whole);
    }
  }
}

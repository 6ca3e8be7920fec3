package dev.weft.internal.types;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.internal.index.Index;
import dev.weft.internal.index.IndexedClass;
import dev.weft.internal.report.Report;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** Reads annotations: from the index where it can, and without being compiled against them. */
public final class Annotations {
  private Annotations() {}

  /** The element's own annotations. {@code @Component} and {@code @Woven} may be left out. */
  public static Annotation[] on(AnnotatedElement element) {
    Class<?> owner = ownerOf(element);
    if (owner == null) {
      return element.getDeclaredAnnotations();
    }
    IndexedClass indexed = Index.describe(owner);
    Annotation[] known =
        indexed == null ? null : indexed.annotationsOf(element, owner.getClassLoader());
    return known != null ? known : element.getDeclaredAnnotations();
  }

  /** Like {@link #on}, with those that the class inherits. */
  public static Annotation[] withInherited(Class<?> type) {
    for (Class<?> parent = type.getSuperclass();
        parent != null && parent != Object.class;
        parent = parent.getSuperclass()) {
      // An index holds no annotation that is inherited.
      if (Index.describe(parent) == null && parent.getDeclaredAnnotations().length > 0) {
        return type.getAnnotations();
      }
    }
    return on(type);
  }

  /** The element's own annotation of a type that no index holds, such as {@code @Provides}. */
  public static <A extends Annotation> @Nullable A get(AnnotatedElement element, Class<A> type) {
    for (Annotation annotation : on(element)) {
      if (type.isInstance(annotation)) {
        return type.cast(annotation);
      }
    }
    return null;
  }

  /** False only if it is known to have none of class retention, and none in its type. */
  public static boolean mayHaveHidden(AnnotatedElement element) {
    Class<?> owner = ownerOf(element);
    IndexedClass indexed = owner == null ? null : Index.describe(owner);
    return indexed == null || indexed.hasHiddenAnnotations();
  }

  private static @Nullable Class<?> ownerOf(AnnotatedElement element) {
    if (element instanceof Class<?> type) {
      return type;
    }
    if (element instanceof Member member) {
      return member.getDeclaringClass();
    }
    return element instanceof Parameter parameter
        ? parameter.getDeclaringExecutable().getDeclaringClass()
        : null;
  }

  /** The element's own annotation of the class with this name, or null. */
  public static @Nullable Annotation find(AnnotatedElement element, String className) {
    for (Annotation annotation : on(element)) {
      if (annotation.annotationType().getName().equals(className)) {
        return annotation;
      }
    }
    return null;
  }

  public static Object valueOf(Annotation annotation, String member) {
    try {
      return valueOf(annotation, annotation.annotationType().getMethod(member));
    } catch (NoSuchMethodException e) {
      throw unreadable(Types.nameOf(annotation.annotationType()) + "." + member, e);
    }
  }

  static Object valueOf(Object annotation, Method member) {
    try {
      // The JDK's annotations answer through their handler, which needs no access to their package.
      return Proxy.isProxyClass(annotation.getClass())
          ? Proxy.getInvocationHandler(annotation).invoke(annotation, member, null)
          : Access.toMethod(member, null).invoke(annotation);
    } catch (InjectionException e) {
      throw e;
    } catch (Throwable e) {
      throw unreadable(Names.of(member), e);
    }
  }

  private static InjectionException unreadable(String member, Throwable cause) {
    return new Report(ErrorCode.UNSUPPORTED, member + " cannot be read")
        .causedBy(cause)
        .toException();
  }
}

package dev.weft.internal.types;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.internal.report.Report;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** Reads annotations whose types Weft is not compiled against. */
public final class Annotations {
  private Annotations() {}

  /** The element's own annotation of the class with this name, or null. */
  public static @Nullable Annotation find(AnnotatedElement element, String className) {
    for (Annotation annotation : element.getDeclaredAnnotations()) {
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

package dev.weft.internal.model;

import dev.weft.internal.classfile.KotlinMetadata.DeclaredType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** Kotlin's value classes, of which the JVM's signatures show only what they wrap. */
public final class ValueClasses {
  public static final String USE_JAVAS_DURATION =
      "use java.time.Duration, and convert it with toKotlinDuration()";

  private ValueClasses() {}

  /** That of a field, of a parameter or of a method's result, if it has one. */
  public static @Nullable Class<?> declaredFor(AnnotatedElement element) {
    KotlinClass kotlin = KotlinClass.around(element);
    DeclaredType declared = kotlin == null ? null : kotlin.typeOf(element);
    Class<?> type =
        declared == null
            ? null
            : CompiledAnnotations.load(
                declared.descriptor(), Members.of(element).getDeclaringClass());
    return type != null && isOne(type) ? type : null;
  }

  public static boolean isOne(Class<?> type) {
    if (KotlinClass.of(type) != null) {
      for (Method method : type.getDeclaredMethods()) {
        if (method.getName().equals("unbox-impl")) {
          return true;
        }
      }
    }
    return false;
  }

  /** For a field or a method that gives a value. One that the compiler wrote may give anything. */
  public static boolean mayHoldDuration(AnnotatedElement element) {
    KotlinClass kotlin = KotlinClass.around(element);
    return kotlin != null && (kotlin.typeOf(element) == null || holdsDuration(element));
  }

  /** Whether its {@code long} is a {@code kotlin.time.Duration}, whose bits also hold a unit. */
  public static boolean holdsDuration(AnnotatedElement element) {
    Class<?> type = declaredFor(element);
    if (type == null || type.getName().equals("kotlin.time.Duration")) {
      return type != null;
    }
    for (Field wrapped : type.getDeclaredFields()) {
      if (!Modifier.isStatic(wrapped.getModifiers())) {
        return holdsDuration(wrapped);
      }
    }
    return false;
  }
}

package dev.weft.junit;

import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;

/** A field of one test instance. */
final class TestField {
  private final Object instance;
  private final Field field;

  private TestField(Object instance, Field field) {
    this.instance = instance;
    this.field = field;
  }

  /** All fields of an instance, those of its superclasses first. */
  static List<TestField> of(Object instance) {
    List<TestField> fields = new ArrayList<>();
    for (Class<?> type = instance.getClass(); type != null; type = type.getSuperclass()) {
      fields.addAll(
          0, Arrays.stream(type.getDeclaredFields()).map(f -> new TestField(instance, f)).toList());
    }
    return fields;
  }

  Field field() {
    return field;
  }

  Class<?> testClass() {
    return instance.getClass();
  }

  boolean isInjected() {
    return isMarked(field, "Inject");
  }

  boolean isAssignable() {
    return (field.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0;
  }

  List<Annotation> qualifiers() {
    return Arrays.stream(field.getAnnotations())
        .filter(annotation -> isMarked(annotation.annotationType(), "Qualifier"))
        .toList();
  }

  @Nullable Object get() {
    return Modifier.isStatic(field.getModifiers()) ? handle().get() : handle().get(instance);
  }

  void set(@Nullable Object value) {
    handle().set(instance, value);
  }

  private VarHandle handle() {
    try {
      return lookupIn(field.getDeclaringClass()).unreflectVarHandle(field);
    } catch (IllegalAccessException e) {
      throw new ExtensionConfigurationException("@WeftTest cannot reach " + this, e);
    }
  }

  /** Whether it carries the {@code jakarta.inject} annotation of this name, or its twin. */
  private static boolean isMarked(AnnotatedElement element, String simpleName) {
    List<String> names = List.of("jakarta.inject." + simpleName, "javax.inject." + simpleName);
    return Arrays.stream(element.getAnnotations())
        .anyMatch(annotation -> names.contains(annotation.annotationType().getName()));
  }

  static MethodHandles.Lookup lookupIn(Class<?> type) {
    TestField.class.getModule().addReads(type.getModule());
    try {
      return MethodHandles.privateLookupIn(type, MethodHandles.lookup());
    } catch (IllegalAccessException e) {
      throw new ExtensionConfigurationException(
          "@WeftTest cannot reach %s. Add \"opens %s;\" to its module."
              .formatted(type.getName(), type.getPackageName()),
          e);
    }
  }

  @Override
  public String toString() {
    return field.getDeclaringClass().getSimpleName() + "." + field.getName();
  }
}

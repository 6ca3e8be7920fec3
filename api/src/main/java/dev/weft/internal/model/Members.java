package dev.weft.internal.model;

import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What reflection leaves to be worked out about members and parameters. */
final class Members {
  private Members() {}

  /** A member itself, or the one that declares a parameter. */
  static Member of(AnnotatedElement element) {
    return element instanceof Parameter parameter
        ? parameter.getDeclaringExecutable()
        : (Member) element;
  }

  static int positionOf(Parameter parameter) {
    return Arrays.asList(parameter.getDeclaringExecutable().getParameters()).indexOf(parameter);
  }

  static String jvmNameOf(Member member) {
    return member instanceof Constructor<?> ? "<init>" : member.getName();
  }

  static String descriptorOf(Executable executable) {
    Class<?> result = executable instanceof Method method ? method.getReturnType() : void.class;
    return MethodType.methodType(result, executable.getParameterTypes()).descriptorString();
  }

  /**
   * A parameter's type with its arguments. {@link Parameter#getParameterizedType} drops them from
   * parameters that are marked as implicit, as newer compilers mark those of a compact constructor.
   */
  static Type genericTypeOf(Parameter parameter) {
    Executable executable = parameter.getDeclaringExecutable();
    Type[] declared = executable.getGenericParameterTypes();
    if (declared.length != executable.getParameterCount()) {
      return parameter.getParameterizedType();
    }
    RecordComponent component = componentFilledBy(parameter);
    return component != null ? component.getGenericType() : declared[positionOf(parameter)];
  }

  /** The component of a record, if this is a parameter of its canonical constructor. */
  static @Nullable RecordComponent componentFilledBy(Parameter parameter) {
    Executable executable = parameter.getDeclaringExecutable();
    if (!(executable instanceof Constructor<?>) || !executable.getDeclaringClass().isRecord()) {
      return null;
    }
    RecordComponent[] components = executable.getDeclaringClass().getRecordComponents();
    Class<?>[] canonical = new Class<?>[components.length];
    for (int i = 0; i < components.length; i++) {
      canonical[i] = components[i].getType();
    }
    return Arrays.equals(canonical, executable.getParameterTypes())
        ? components[positionOf(parameter)]
        : null;
  }
}

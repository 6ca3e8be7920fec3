package dev.weft.internal.types;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.Arrays;

/** How messages refer to classes, members and parameters. */
public final class Names {
  private Names() {}

  public static String of(Object element) {
    if (element instanceof Type type) {
      return Types.nameOf(type);
    }
    if (element instanceof Constructor<?> constructor) {
      return "new " + Types.nameOf(constructor.getDeclaringClass());
    }
    if (element instanceof Member member) {
      return Types.nameOf(member.getDeclaringClass()) + "." + member.getName();
    }
    if (element instanceof Parameter parameter) {
      Executable executable = parameter.getDeclaringExecutable();
      int position = Arrays.asList(executable.getParameters()).indexOf(parameter) + 1;
      return of(executable) + "(parameter " + position + ")";
    }
    return element.toString();
  }
}

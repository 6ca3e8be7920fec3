package dev.weft.internal.model;

import dev.weft.Implementation;
import dev.weft.internal.report.Report;
import dev.weft.internal.types.Annotations;
import dev.weft.internal.types.Names;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields that parameters fill. Lombok and Kotlin can leave a point's annotations on them. */
final class FilledFields {
  static final String WITH_LOMBOK =
      "with Lombok, add it to lombok.copyableAnnotations in lombok.config";

  private FilledFields() {}

  static boolean isConstructorOrSetterOf(Executable executable, Field field) {
    return executable instanceof Constructor<?>
        || executable.getName().equalsIgnoreCase("set" + field.getName());
  }

  /** It reads the field's annotations, so ask it last. */
  static boolean isLeftToParameters(Field field) {
    return !Modifier.isStatic(field.getModifiers()) && !ForeignAnnotations.hasAnyInject(field);
  }

  /** What {@code @Implementation} names on the parameter's field, or null. */
  static @Nullable Class<?> implementationFor(Parameter parameter) {
    Executable executable = parameter.getDeclaringExecutable();
    if (executable instanceof Method && !PointAnnotations.isSetter(executable)) {
      return null;
    }
    for (Field field : executable.getDeclaringClass().getDeclaredFields()) {
      Implementation only =
          field.getType() == parameter.getType()
              ? Annotations.get(field, Implementation.class)
              : null;
      if (only != null && fits(parameter, field) && fills(parameter, field, only)) {
        return only.value();
      }
    }
    return null;
  }

  private static boolean fits(Parameter parameter, Field field) {
    return Members.genericTypeOf(parameter).equals(field.getGenericType())
        && isConstructorOrSetterOf(parameter.getDeclaringExecutable(), field)
        && isLeftToParameters(field)
        && PointAnnotations.qualifierOf(parameter).equals(PointAnnotations.qualifierOf(field));
  }

  private static boolean fills(Parameter parameter, Field field, Implementation only) {
    if (isNamedLike(parameter, field)) {
      return true;
    }
    Executable executable = parameter.getDeclaringExecutable();
    List<Parameter> parameters =
        Arrays.stream(executable.getParameters()).filter(each -> fits(each, field)).toList();
    List<Field> fields =
        Arrays.stream(field.getDeclaringClass().getDeclaredFields())
            .filter(each -> fits(parameter, each))
            .toList();
    if (parameters.stream().anyMatch(each -> isNamedLike(each, field) || repeats(each, only))
        || fields.stream().anyMatch(each -> isNamedLike(parameter, each))
        || (executable instanceof Constructor<?> && mayBeSetLater(field))) {
      return false;
    }
    if (parameters.size() == 1 && fields.size() == 1) {
      return true;
    }
    throw Report.unsupported(
        Names.of(field) + " has @Implementation, but it is not clear which parameter fills it",
        "put it on the parameter; " + WITH_LOMBOK);
  }

  private static boolean repeats(Parameter parameter, Implementation only) {
    return only.equals(Annotations.get(parameter, Implementation.class));
  }

  private static boolean mayBeSetLater(Field field) {
    return !Modifier.isFinal(field.getModifiers())
        && Arrays.stream(field.getDeclaringClass().getDeclaredMethods())
            .filter(ForeignAnnotations::hasAnyInject)
            .anyMatch(method -> List.of(method.getParameterTypes()).contains(field.getType()));
  }

  private static boolean isNamedLike(Parameter parameter, Field field) {
    KotlinClass kotlin = KotlinClass.around(parameter);
    return kotlin != null
        ? field.equals(kotlin.fieldNamedLike(parameter))
        : parameter.getName().equals(field.getName());
  }
}

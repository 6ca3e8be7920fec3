package dev.weft.internal.model;

import dev.weft.Implementation;
import dev.weft.internal.report.Report;
import dev.weft.internal.types.Annotations;
import dev.weft.internal.types.Names;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields that parameters fill. Lombok and Kotlin can leave a point's annotations on them. */
final class FilledFields {
  private FilledFields() {}

  /** Whether a parameter of the constructor or setter may be stored in the field. */
  static boolean mayFill(Executable executable, Field field) {
    return (executable instanceof Constructor<?>
            || executable.getName().equalsIgnoreCase("set" + field.getName()))
        && !Modifier.isStatic(field.getModifiers())
        && !ForeignAnnotations.hasAnyInject(field);
  }

  /** What {@code @Implementation} names on the parameter's field, or null. */
  static @Nullable Class<?> implementationFor(Parameter parameter) {
    for (Field field : Members.of(parameter).getDeclaringClass().getDeclaredFields()) {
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
        && mayFill(parameter.getDeclaringExecutable(), field)
        && PointAnnotations.qualifierOf(parameter).equals(PointAnnotations.qualifierOf(field));
  }

  private static boolean fills(Parameter parameter, Field field, Implementation only) {
    List<Parameter> rivals =
        Arrays.stream(parameter.getDeclaringExecutable().getParameters())
            .filter(each -> fits(each, field))
            .toList();
    for (Parameter each : rivals) {
      if (isNamedLike(each, field) || only.equals(Annotations.get(each, Implementation.class))) {
        return each.equals(parameter);
      }
    }
    Field[] fields = field.getDeclaringClass().getDeclaredFields();
    if (rivals.size() == 1
        && Arrays.stream(fields).filter(it -> fits(parameter, it)).count() == 1) {
      return true;
    }
    throw Report.unsupported(
        Names.of(field) + " has @Implementation, but it is not clear which parameter fills it",
        "put it on the parameter; with Lombok, add it to"
            + " lombok.copyableAnnotations in lombok.config");
  }

  private static boolean isNamedLike(Parameter parameter, Field field) {
    KotlinClass kotlin = KotlinClass.around(parameter);
    return kotlin != null
        ? field.equals(kotlin.fieldNamedLike(parameter))
        : parameter.getName().equals(field.getName());
  }
}

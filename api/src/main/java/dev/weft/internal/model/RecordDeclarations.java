package dev.weft.internal.model;

import dev.weft.internal.report.Report;
import dev.weft.internal.settings.Declarations;
import dev.weft.internal.types.Access;
import dev.weft.internal.types.Types;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;

/** Reads a settings record's components by the rules for any injected parameter. */
public final class RecordDeclarations implements Declarations {
  @Override
  public boolean isNullable(AnnotatedElement element) {
    return Nullability.isNullable(element);
  }

  @Override
  public boolean hasDefault(Parameter parameter) {
    return Omissions.allows(parameter);
  }

  @Override
  public MethodHandle handleOf(Constructor<?> canonical) {
    RecordComponent[] components = canonical.getDeclaringClass().getRecordComponents();
    for (int i = 0; i < components.length; i++) {
      refuseValueClass(components[i], canonical.getParameters()[i]);
      refuseName(components[i], canonical.getParameters()[i]);
    }
    return Omissions.allowsAny(canonical)
        ? Omissions.handleOf(canonical, null)
        : Access.toConstructor(canonical);
  }

  /** It looks like another key for the component, unless it names what the accessor provides. */
  private static void refuseName(RecordComponent component, Parameter parameter) {
    if (PointAnnotations.qualifierOf(parameter).name() != null
        && !PointAnnotations.provides(component.getAccessor())) {
      throw Report.unsupported(
          nameOf(component) + " has @Named, but its key is its own name",
          "remove @Named, and name the component as its key is");
    }
  }

  /** It would take any value of the wrapped type, unchecked and perhaps in another unit. */
  private static void refuseValueClass(RecordComponent component, Parameter parameter) {
    Class<?> type = ValueClasses.declaredFor(parameter);
    if (type != null) {
      throw Report.unsupported(
          nameOf(component)
              + " is the value class "
              + Types.nameOf(type)
              + ", which settings cannot make",
          ValueClasses.holdsDuration(parameter)
              ? ValueClasses.USE_JAVAS_DURATION
              : "read the plain value, and wrap it in a function of the record");
    }
  }

  private static String nameOf(RecordComponent component) {
    return Types.nameOf(component.getDeclaringRecord()) + "." + component.getName();
  }
}

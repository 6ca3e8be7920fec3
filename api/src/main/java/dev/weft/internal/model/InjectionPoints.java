package dev.weft.internal.model;

import dev.weft.IfPresent;
import dev.weft.InjectionException;
import dev.weft.internal.report.Report;
import dev.weft.internal.types.Loaders;
import dev.weft.internal.types.Names;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Types;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;

/** Reads fields and parameters into dependencies. */
public final class InjectionPoints {
  private InjectionPoints() {}

  /**
   * The dependency of a field, as the class {@code context} inherits it.
   *
   * @param annotated false if the weaver saw that there are no annotations worth reading
   */
  public static Dependency of(Field field, Type context, boolean annotated, boolean nullable) {
    Type type = knownType(field, typeOf(field, context));
    return of(field, type, annotated, nullable, retentionOf(context));
  }

  static Dependency of(
      Field field,
      Type type,
      boolean annotated,
      boolean nullable,
      DependencyGroup.Retention retention) {
    return annotated
        ? read(field, type, nullable || ForeignAnnotations.isOptional(field), retention)
        : new Dependency(
            type, new Dependency.Point(field, Qualifier.NONE, null, retention), nullable);
  }

  /** The dependency of a parameter, as the class {@code context} inherits its method. */
  public static Dependency of(
      Parameter parameter, Type context, DependencyGroup.Retention retention) {
    return read(parameter, knownType(parameter, typeOf(parameter, context)), false, retention);
  }

  /** The same for a call by an {@link Invoker}, which can leave an argument out. */
  public static Dependency ofArgument(
      Parameter parameter, Type context, DependencyGroup.Retention retention) {
    Type type = knownType(parameter, typeOf(parameter, context));
    return read(
        parameter, Omissions.allows(parameter) ? Types.optionalOf(type) : type, false, retention);
  }

  static DependencyGroup.Retention retentionOf(Type asking) {
    return Loaders.isPermanent(asking)
        ? DependencyGroup.Retention.STRONG
        : DependencyGroup.Retention.WEAK;
  }

  static Type typeOf(Field field, Type context) {
    return Types.resolve(field.getGenericType(), field.getDeclaringClass(), context);
  }

  public static Type typeOf(Parameter parameter, Type context) {
    Class<?> owner = parameter.getDeclaringExecutable().getDeclaringClass();
    return Types.resolve(Members.genericTypeOf(parameter), owner, context);
  }

  static InjectionException unknownType(AnnotatedElement source, Type type) {
    return Report.unsupported(
        Names.of(source)
            + " has the type "
            + Types.nameOf(type)
            + ", whose type variable is unknown",
        "use a subclass that gives the type argument, or a wildcard");
  }

  private static Type knownType(AnnotatedElement source, Type type) {
    if (!Types.isKnown(type)) {
      throw unknownType(source, type);
    }
    return type;
  }

  private static Dependency read(
      AnnotatedElement source,
      Type type,
      boolean knownOptional,
      DependencyGroup.Retention retention) {
    PointAnnotations annotations = new PointAnnotations(source);
    Qualifier qualifier = annotations.qualifier();
    ForeignAnnotations.refuseOtherChoice(annotations.all(), source, qualifier);
    boolean optional = knownOptional || Nullability.isNullable(source);
    for (Annotation annotation : annotations.all()) {
      optional |= annotation.annotationType() == IfPresent.class;
    }
    return new Dependency(
        type,
        new Dependency.Point(source, qualifier, annotations.implementation(), retention),
        optional);
  }
}

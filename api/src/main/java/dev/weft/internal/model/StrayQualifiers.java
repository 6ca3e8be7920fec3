package dev.weft.internal.model;

import dev.weft.InjectionException;
import dev.weft.internal.report.Report;
import dev.weft.internal.types.Annotations;
import dev.weft.internal.types.Names;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Refuses a qualifier that sits near a parameter which has none, as Lombok, Kotlin and records can
 * leave it. The unqualified value would be silently wrong.
 */
final class StrayQualifiers {
  private StrayQualifiers() {}

  /** Checks an injected constructor or method that has parameters. */
  static void check(Invoker invoker) {
    Executable executable = invoker.executable();
    List<Dependency> wanted = invoker.parameters().dependencies();
    KotlinClass kotlin = KotlinClass.around(executable);
    if (!PointAnnotations.isSetter(executable)) {
      checkOwnAnnotations(kotlin == null ? executable : kotlin.annotatedFormOf(executable), wanted);
    }
    Parameter[] parameters = executable.getParameters();
    for (int i = 0; i < parameters.length; i++) {
      checkWhatItFills(parameters[i], wanted.get(i).selector().qualifier());
    }
    checkByType(executable, wanted);
  }

  private static void checkOwnAnnotations(Executable executable, List<Dependency> wanted) {
    Qualifier own = Qualifier.among(Annotations.on(executable), executable);
    if (!own.isNone()
        && !PointAnnotations.provides(executable)
        && wanted.stream().noneMatch(each -> own.equals(each.selector().qualifier()))) {
      throw Report.unsupported(
          Names.of(executable) + " is " + own + ", which says nothing about its parameters",
          "move the qualifier to the parameter that it is meant for");
    }
  }

  /** Records and Kotlin tell exactly which field a parameter stands for. */
  private static void checkWhatItFills(Parameter parameter, Qualifier asked) {
    RecordComponent component = Members.componentFilledBy(parameter);
    if (component != null && asked.isNone()) {
      Qualifier qualifier = Qualifier.among(component.getAnnotations(), component);
      if (qualifier.isNone() && !PointAnnotations.provides(component.getAccessor())) {
        qualifier = PointAnnotations.qualifierOf(component.getAccessor());
      }
      if (!qualifier.isNone()) {
        throw notOnParameter(
            component.getAccessor(), qualifier, parameter.getDeclaringExecutable());
      }
    }
    KotlinClass kotlin = KotlinClass.around(parameter);
    Field field = kotlin == null ? null : kotlin.fieldNamedLike(parameter);
    if (field == null) {
      return;
    }
    Qualifier qualifier = PointAnnotations.qualifierOf(field);
    if (asked.isNone() && !qualifier.isNone()) {
      throw notOnParameter(field, qualifier, parameter.getDeclaringExecutable());
    }
    if (!asked.isNone() && qualifier.isNone() && ForeignAnnotations.hasAnyInject(field)) {
      throw Report.unsupported(
          Names.of(field) + " has @Inject, but only the constructor's parameter is " + asked,
          "put @Inject on the constructor instead");
    }
  }

  private static void checkByType(Executable executable, List<Dependency> wanted) {
    Set<Selector> asked = new HashSet<>();
    for (Dependency parameter : wanted) {
      asked.add(parameter.selector());
    }
    for (Field field : executable.getDeclaringClass().getDeclaredFields()) {
      if (!FilledFields.isConstructorOrSetterOf(executable, field)) {
        continue;
      }
      Selector unqualified = Selector.of(field.getGenericType());
      if (asked.contains(unqualified) && FilledFields.isLeftToParameters(field)) {
        Qualifier qualifier = PointAnnotations.qualifierOf(field);
        if (!asked.contains(unqualified.with(qualifier))) {
          throw notOnParameter(field, qualifier, executable);
        }
      }
    }
  }

  private static InjectionException notOnParameter(
      Object bearer, Qualifier qualifier, Executable executable) {
    String kind = executable instanceof Constructor<?> ? "the constructor" : executable.getName();
    return Report.unsupported(
        Names.of(bearer) + " is " + qualifier + ", but no parameter of " + kind + " is",
        "put the qualifier on the parameter; " + FilledFields.WITH_LOMBOK);
  }
}

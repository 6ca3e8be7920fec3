package dev.weft.junit;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.util.Optional;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterInfo;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.aggregator.AggregateWith;
import org.junit.jupiter.params.converter.ConvertWith;
import org.junit.jupiter.params.support.ParameterDeclaration;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Tells which parameters a source such as {@code @MethodSource} fills, since JUnit lets only one
 * resolver claim each. Only this class needs {@code junit-jupiter-params}.
 */
final class SourcedArguments {
  private SourcedArguments() {}

  static boolean fill(ParameterContext parameter, ExtensionContext context) {
    if (parameter.isAnnotated(AggregateWith.class)) {
      return true;
    }
    // A constructor's context does not have the arguments yet, nor does it have a test's scope.
    if (parameter.getDeclaringExecutable() instanceof Constructor<?> constructor) {
      return AnnotationSupport.isAnnotated(
          constructor.getDeclaringClass(), ParameterizedClass.class);
    }
    // A parameterized test may be inside a parameterized class.
    for (ExtensionContext part = context; part != null; part = part.getParent().orElse(null)) {
      ParameterInfo info = ParameterInfo.get(part);
      if (info == null) {
        continue;
      }
      int index = indexIn(info, parameter);
      if (index < info.getArguments().size()) {
        // JUnit would pass a spare column to Scope.create. Claiming it too makes that an error.
        Object argument = info.getArguments().get(index);
        return (argument != null && !(argument instanceof String))
            || parameter.isAnnotated(ConvertWith.class);
      }
    }
    return false;
  }

  private static int indexIn(ParameterInfo info, ParameterContext parameter) {
    for (ParameterDeclaration declaration : info.getDeclarations().getAll()) {
      if (declaration.getAnnotatedElement().equals(parameter.getParameter())) {
        return declaration.getParameterIndex();
      }
    }
    return takesTheClassArguments(parameter.getDeclaringExecutable())
        ? parameter.getIndex()
        : Integer.MAX_VALUE;
  }

  private static boolean takesTheClassArguments(Executable method) {
    Optional<Boolean> before =
        AnnotationSupport.findAnnotation(method, BeforeParameterizedClassInvocation.class)
            .map(BeforeParameterizedClassInvocation::injectArguments);
    Optional<Boolean> after =
        AnnotationSupport.findAnnotation(method, AfterParameterizedClassInvocation.class)
            .map(AfterParameterizedClassInvocation::injectArguments);
    return before.orElse(false) || after.orElse(false);
  }
}

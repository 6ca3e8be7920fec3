package dev.weft.internal.model;

import dev.weft.internal.settings.Declarations;
import dev.weft.internal.types.Access;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Parameter;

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
    for (Parameter parameter : canonical.getParameters()) {
      new PointAnnotations(parameter).refuseKotlinDuration();
    }
    return Omissions.allowsAny(canonical)
        ? Omissions.handleOf(canonical, null)
        : Access.toConstructor(canonical);
  }
}

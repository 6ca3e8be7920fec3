package dev.weft.internal.types;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;

/** Assignability by the rules of the Java Language Specification, sections 4.5.1 and 4.10. */
public final class Subtyping {
  private Subtyping() {}

  /** Whether a value of the offered type can be assigned to the wanted one without a warning. */
  public static boolean isAssignable(Type wanted, Type offered) {
    if (wanted instanceof Class<?> raw) {
      return raw.isAssignableFrom(Types.erase(offered));
    }
    if (wanted instanceof ParameterizedType parameterized) {
      Class<?> raw = Types.erase(wanted);
      return raw.isAssignableFrom(Types.erase(offered))
          && containsArguments(parameterized, Types.supertype(offered, raw));
    }
    Type wantedComponent = Types.componentOf(wanted);
    Type offeredComponent = Types.componentOf(offered);
    return wantedComponent != null
        && offeredComponent != null
        && isAssignable(wantedComponent, offeredComponent);
  }

  private static boolean containsArguments(ParameterizedType wanted, Type offered) {
    Type[] wantedArguments = wanted.getActualTypeArguments();
    Type[] offeredArguments = Types.erase(offered).getTypeParameters();
    Type offeredOwner = null;
    if (offered instanceof ParameterizedType parameterized) {
      offeredArguments = parameterized.getActualTypeArguments();
      offeredOwner = parameterized.getOwnerType();
    }
    for (int i = 0; i < wantedArguments.length; i++) {
      if (!contains(wantedArguments[i], offeredArguments[i])) {
        return false;
      }
    }
    return !(wanted.getOwnerType() instanceof ParameterizedType owner)
        || isAssignable(owner, offeredOwner != null ? offeredOwner : Types.erase(owner));
  }

  private static boolean contains(Type wanted, Type offered) {
    if (!(wanted instanceof WildcardType wildcard)) {
      return wanted.equals(offered);
    }
    Type[] lower = wildcard.getLowerBounds();
    if (lower.length > 0) {
      Type[] offeredLower =
          offered instanceof WildcardType other ? other.getLowerBounds() : new Type[] {offered};
      return offeredLower.length > 0 && isAssignable(offeredLower[0], lower[0]);
    }
    Type upper = Types.upperBound(wanted);
    Type offeredUpper = Types.upperBound(offered);
    return upper == Object.class
        || (!(offeredUpper instanceof TypeVariable<?>) && isAssignable(upper, offeredUpper));
  }
}

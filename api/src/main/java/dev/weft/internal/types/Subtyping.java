package dev.weft.internal.types;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Assignability by the rules of the Java Language Specification: 4.5.1, 4.10, 5.1.9 and 5.1.10. */
public final class Subtyping {
  /** Subtyping is undecidable: a class such as {@code C<X> extends N<N<? super C<C<X>>>>} loops. */
  private static final int MOST_DEPTH = 64;

  private Subtyping() {}

  /** The one unknown type that a wildcard of an offered type stands for. */
  private static final class Captured implements Type {
    final List<Type> upper = new ArrayList<>();
    final Type[] lower;

    Captured(WildcardType wildcard) {
      Collections.addAll(upper, wildcard.getUpperBounds());
      lower = wildcard.getLowerBounds();
    }
  }

  /**
   * Whether a value of the offered type can be assigned to the wanted one without a warning. An
   * offered class that is generic has unknown arguments, but keeps those that it gives its
   * supertypes.
   */
  public static boolean isAssignable(Type wanted, Type offered) {
    if (wanted instanceof Class<?> raw) {
      return raw.isAssignableFrom(Types.erase(offered));
    }
    if (wanted instanceof ParameterizedType parameterized) {
      Class<?> raw = Types.erase(wanted);
      return raw.isAssignableFrom(Types.erase(offered))
          && containsArguments(parameterized, Types.supertype(capture(offered), raw), 0);
    }
    Type wantedComponent = Types.componentOf(wanted);
    Type offeredComponent = Types.componentOf(offered);
    return wantedComponent != null
        && offeredComponent != null
        && isAssignable(wantedComponent, offeredComponent);
  }

  /** Inside a type argument there is no unchecked conversion, so a raw type stays raw. */
  private static boolean isSubtype(Type sub, Type sup, int depth) {
    if (sup == Object.class || sub.equals(sup)) {
      return !(sub instanceof Class<?> raw && raw.isPrimitive()) || sub == sup;
    }
    if (depth > MOST_DEPTH || sub instanceof TypeVariable<?> || sup instanceof TypeVariable<?>) {
      return false;
    }
    if (sup instanceof Captured unknown
        && unknown.lower.length > 0
        && isSubtype(sub, unknown.lower[0], depth + 1)) {
      return true;
    }
    if (sub instanceof Captured unknown) {
      for (Type bound : unknown.upper) {
        if (isSubtype(bound, sup, depth + 1)) {
          return true;
        }
      }
      return false;
    }
    return !(sup instanceof Captured) && isWrittenSubtype(sub, sup, depth);
  }

  private static boolean isWrittenSubtype(Type sub, Type sup, int depth) {
    Type subComponent = Types.componentOf(sub);
    Type supComponent = Types.componentOf(sup);
    if (subComponent != null) {
      return supComponent != null
          ? isSubtype(subComponent, supComponent, depth + 1)
          : sup instanceof Class<?> raw && raw.isAssignableFrom(Object[].class);
    }
    if (supComponent != null || !Types.erase(sup).isAssignableFrom(Types.erase(sub))) {
      return false;
    }
    if (!(sup instanceof ParameterizedType wanted)) {
      return true;
    }
    boolean isRaw = sub instanceof Class<?> raw && raw.getTypeParameters().length > 0;
    return !isRaw
        && Types.supertype(capture(sub), Types.erase(sup)) instanceof ParameterizedType offered
        && containsArguments(wanted, offered, depth + 1);
  }

  private static boolean containsArguments(ParameterizedType wanted, Type offered, int depth) {
    Type[] wantedArguments = wanted.getActualTypeArguments();
    Type[] offeredArguments = Types.erase(offered).getTypeParameters();
    Type offeredOwner = null;
    if (offered instanceof ParameterizedType parameterized) {
      offeredArguments = parameterized.getActualTypeArguments();
      offeredOwner = parameterized.getOwnerType();
    }
    for (int i = 0; i < wantedArguments.length; i++) {
      if (!contains(wantedArguments[i], offeredArguments[i], depth)) {
        return false;
      }
    }
    if (!(wanted.getOwnerType() instanceof ParameterizedType owner)) {
      return true;
    }
    Class<?> rawOwner = Types.erase(owner);
    return containsArguments(
        owner, offeredOwner == null ? rawOwner : Types.supertype(offeredOwner, rawOwner), depth);
  }

  private static boolean contains(Type wanted, Type offered, int depth) {
    if (!(wanted instanceof WildcardType wildcard)) {
      return wanted.equals(offered);
    }
    Type[] lower = wildcard.getLowerBounds();
    return lower.length > 0
        ? isSubtype(lower[0], offered, depth + 1)
        : isSubtype(offered, Types.upperBound(wildcard), depth + 1);
  }

  private static Type capture(Type type) {
    if (!(type instanceof ParameterizedType parameterized)) {
      return type;
    }
    Class<?> raw = Types.erase(type);
    Type[] arguments = parameterized.getActualTypeArguments().clone();
    @Nullable Captured[] fresh = new Captured[arguments.length];
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i] instanceof WildcardType wildcard) {
        if (Arrays.equals(wildcard.getLowerBounds(), raw.getTypeParameters()[i].getBounds())) {
          // Only one type lies between equal bounds.
          arguments[i] = wildcard.getLowerBounds()[0];
          continue;
        }
        Captured unknown = new Captured(wildcard);
        fresh[i] = unknown;
        arguments[i] = unknown;
      }
    }
    Type owner = parameterized.getOwnerType();
    Type captured =
        new Generics.Parameterized(owner == null ? null : capture(owner), raw, arguments);
    // The declared bounds come last, since they may mention any of the arguments.
    for (int i = 0; i < arguments.length; i++) {
      Captured unknown = fresh[i];
      if (unknown != null) {
        for (Type bound : raw.getTypeParameters()[i].getBounds()) {
          unknown.upper.add(Types.substitute(bound, captured));
        }
      }
    }
    return captured;
  }
}

package dev.weft.internal.types;

import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import org.jspecify.annotations.Nullable;

/**
 * Kotlin compiles {@code List<String>} to {@code List<? extends String>} in a key, and to {@code
 * List<String>} in a parameter. So its key offers the narrower type, which fits both.
 */
public final class KotlinKeys {
  private KotlinKeys() {}

  /** The type that a subclass of {@code Key} with this argument is registered as, if another. */
  public static @Nullable Type narrowedFor(Class<?> key, Type argument) {
    Type narrowed = narrow(argument);
    return narrowed.equals(argument) || Annotations.find(key, "kotlin.Metadata") == null
        ? null
        : narrowed;
  }

  /** Drops each wildcard that a final class bounds, as far as the result is a subtype. */
  public static Type narrow(Type type) {
    if (!(type instanceof ParameterizedType generic)) {
      return type;
    }
    Type[] arguments = generic.getActualTypeArguments().clone();
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i] instanceof WildcardType wildcard && wildcard.getLowerBounds().length == 0) {
        Type bound = narrow(Types.upperBound(wildcard));
        Class<?> raw = Types.erase(bound);
        arguments[i] =
            raw.isEnum() || Modifier.isFinal(raw.getModifiers())
                ? bound
                : new Generics.Wildcard(new Type[] {bound}, new Type[0]);
      }
    }
    return new Generics.Parameterized(generic.getOwnerType(), Types.erase(type), arguments);
  }
}

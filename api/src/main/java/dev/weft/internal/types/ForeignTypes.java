package dev.weft.internal.types;

import dev.weft.internal.report.Report;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;

/**
 * Copies the types that other libraries make. Theirs may hash in their own way, leave out an owner
 * or call {@code String[]} a generic array, and would then not equal the JDK's form.
 */
public final class ForeignTypes {
  private ForeignTypes() {}

  /** The JDK's form of a type that a field could have, and that holds no type variable. */
  public static Type copyOf(Type type) {
    if (type instanceof WildcardType || type == void.class) {
      throw Report.unsupported(
          "No value has the type " + type.getTypeName(), "pass a type that a field can have");
    }
    return copy(type);
  }

  private static Type copy(Type type) {
    if (type instanceof Class<?>) {
      return type;
    }
    if (type instanceof ParameterizedType parameterized
        && parameterized.getRawType() instanceof Class<?> raw) {
      return copy(parameterized, raw);
    }
    if (type instanceof GenericArrayType array) {
      Type component = copyOf(array.getGenericComponentType());
      return component instanceof Class<?> raw ? raw.arrayType() : new Generics.ArrayOf(component);
    }
    if (type instanceof WildcardType wildcard) {
      Type[] upper = copyAll(wildcard.getUpperBounds());
      return new Generics.Wildcard(
          upper.length == 0 ? new Type[] {Object.class} : upper,
          copyAll(wildcard.getLowerBounds()));
    }
    throw Report.unsupported(
        type instanceof TypeVariable<?>
            ? "A key cannot hold the type variable " + type.getTypeName()
            : "A key cannot hold a " + type.getClass().getName(),
        "put the type that it stands for in its place");
  }

  private static Type copy(ParameterizedType type, Class<?> raw) {
    Type[] arguments = copyAll(type.getActualTypeArguments());
    int expected = raw.getTypeParameters().length;
    if (arguments.length != expected) {
      throw Report.unsupported(
          Types.nameOf(raw) + " is given " + arguments.length + " type arguments, not " + expected,
          "give one for each type parameter");
    }
    if (type.getOwnerType() instanceof ParameterizedType owner) {
      return new Generics.Parameterized(copy(owner), raw, arguments);
    }
    return expected == 0
        ? raw
        : new Generics.Parameterized(raw.getDeclaringClass(), raw, arguments);
  }

  private static Type[] copyAll(Type[] types) {
    Type[] copies = new Type[types.length];
    for (int i = 0; i < types.length; i++) {
      copies[i] = copy(types[i]);
    }
    return copies;
  }
}

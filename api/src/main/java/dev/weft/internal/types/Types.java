package dev.weft.internal.types;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodType;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Erases, substitutes and names generic types. A type variable stands for an unknown argument. */
public final class Types {
  private Types() {}

  public static Class<?> erase(Type type) {
    if (type instanceof Class<?> raw) {
      return raw;
    }
    if (type instanceof ParameterizedType parameterized) {
      return (Class<?>) parameterized.getRawType();
    }
    if (type instanceof GenericArrayType array) {
      return erase(array.getGenericComponentType()).arrayType();
    }
    if (type instanceof TypeVariable<?> variable) {
      return erase(variable.getBounds()[0]);
    }
    return erase(upperBound(type));
  }

  public static Type box(Type type) {
    return type instanceof Class<?> raw && raw.isPrimitive()
        ? MethodType.methodType(raw).wrap().returnType()
        : type;
  }

  /** The type itself, or what a wildcard extends. */
  public static Type upperBound(Type type) {
    return type instanceof WildcardType wildcard ? wildcard.getUpperBounds()[0] : type;
  }

  /** The type of an array's elements, or null if this is no array. */
  public static @Nullable Type componentOf(Type type) {
    if (type instanceof Class<?> raw) {
      return raw.getComponentType();
    }
    return type instanceof GenericArrayType array ? array.getGenericComponentType() : null;
  }

  /** Whether the type holds no type variable. */
  public static boolean isKnown(Type type) {
    if (type instanceof Class<?>) {
      return true;
    }
    for (Type part : partsOf(type)) {
      if (!isKnown(part)) {
        return false;
      }
    }
    return !(type instanceof TypeVariable<?>);
  }

  /** The types that a parameterized, array or wildcard type is written with. */
  static List<Type> partsOf(Type type) {
    List<Type> parts = new ArrayList<>();
    if (type instanceof ParameterizedType parameterized) {
      parts.add(parameterized.getRawType());
      Collections.addAll(parts, parameterized.getActualTypeArguments());
      if (parameterized.getOwnerType() != null) {
        parts.add(parameterized.getOwnerType());
      }
    } else if (type instanceof GenericArrayType array) {
      parts.add(array.getGenericComponentType());
    } else if (type instanceof WildcardType wildcard) {
      Collections.addAll(parts, wildcard.getUpperBounds());
      Collections.addAll(parts, wildcard.getLowerBounds());
    }
    return parts;
  }

  /** The first type argument that a class gives to one of its generic supertypes. */
  public static Type argumentOf(Class<?> type, Class<?> generic) {
    return resolve(generic.getTypeParameters()[0], generic, type);
  }

  /** A type written in the class {@code declaring}, as its subtype {@code context} sees it. */
  public static Type resolve(Type type, Class<?> declaring, Type context) {
    return type instanceof Class<?> ? type : substitute(type, supertype(context, declaring), 0);
  }

  /** A type seen as one of its superclasses or interfaces, with that one's type arguments. */
  static Type supertype(Type type, Class<?> target) {
    Class<?> raw = erase(type);
    if (raw == target) {
      return type;
    }
    Class<?>[] interfaces = raw.getInterfaces();
    for (int i = 0; i < interfaces.length; i++) {
      if (target.isAssignableFrom(interfaces[i])) {
        return supertype(substitute(raw.getGenericInterfaces()[i], type, 0), target);
      }
    }
    Type superclass = raw.getGenericSuperclass();
    return superclass == null ? target : supertype(substitute(superclass, type, 0), target);
  }

  private static Type substitute(Type type, Type context, int nesting) {
    if (type instanceof Class<?> || !(context instanceof ParameterizedType arguments)) {
      return type;
    }
    if (type instanceof TypeVariable<?> variable) {
      Type argument = argumentFor(variable, arguments);
      // List<T> with T = ? is a list of one unknown type, which Repo<List<?>> would not say.
      return argument instanceof WildcardType && nesting != 1 ? variable : argument;
    }
    if (type instanceof ParameterizedType parameterized) {
      Type owner = parameterized.getOwnerType();
      return new Generics.Parameterized(
          owner == null ? null : substitute(owner, context, nesting),
          erase(type),
          substituteAll(parameterized.getActualTypeArguments(), context, nesting + 1));
    }
    if (type instanceof WildcardType wildcard) {
      return new Generics.Wildcard(
          substituteAll(wildcard.getUpperBounds(), context, nesting + 1),
          substituteAll(wildcard.getLowerBounds(), context, nesting + 1));
    }
    Type component = substitute(requireNonNull(componentOf(type)), context, nesting + 2);
    return component instanceof Class<?> raw ? raw.arrayType() : new Generics.ArrayOf(component);
  }

  private static Type[] substituteAll(Type[] types, Type context, int nesting) {
    Type[] substituted = new Type[types.length];
    for (int i = 0; i < types.length; i++) {
      substituted[i] = substitute(types[i], context, nesting);
    }
    return substituted;
  }

  private static Type argumentFor(TypeVariable<?> variable, ParameterizedType context) {
    int index = Arrays.asList(erase(context).getTypeParameters()).indexOf(variable);
    if (index >= 0) {
      return context.getActualTypeArguments()[index];
    }
    return context.getOwnerType() instanceof ParameterizedType owner
        ? argumentFor(variable, owner)
        : variable;
  }

  /** The type as source code would write it after its imports. */
  public static String nameOf(Type type) {
    Type component = componentOf(type);
    if (component != null) {
      return nameOf(component) + "[]";
    }
    if (type instanceof ParameterizedType parameterized) {
      StringJoiner name =
          new StringJoiner(", ", nameOf(erase(type)) + "<", ">").setEmptyValue(nameOf(erase(type)));
      for (Type argument : parameterized.getActualTypeArguments()) {
        name.add(nameOf(argument));
      }
      return name.toString();
    }
    if (type instanceof WildcardType wildcard) {
      if (wildcard.getLowerBounds().length > 0) {
        return "? super " + nameOf(wildcard.getLowerBounds()[0]);
      }
      return upperBound(type) == Object.class ? "?" : "? extends " + nameOf(upperBound(type));
    }
    return type instanceof Class<?> raw ? simpleName(raw) : type.getTypeName();
  }

  private static String simpleName(Class<?> type) {
    if (type.isHidden() && type.getInterfaces().length > 0) {
      return nameOf(type.getInterfaces()[0]) + " lambda";
    }
    String binaryName = type.getName().substring(type.getName().lastIndexOf('.') + 1);
    try {
      return type.isAnonymousClass() ? binaryName : type.getSimpleName();
    } catch (LinkageError enclosingClassIsElsewhere) {
      return binaryName;
    }
  }
}

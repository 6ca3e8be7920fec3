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
import java.util.Optional;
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

  public static Type parameterized(Class<?> raw, Type argument) {
    return new Generics.Parameterized(raw.getDeclaringClass(), raw, new Type[] {argument});
  }

  public static Type optionalOf(Type type) {
    return new Generics.Parameterized(null, Optional.class, new Type[] {box(type)});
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
    return type instanceof Class<?> ? type : substitute(type, supertype(context, declaring));
  }

  /**
   * The class with the type arguments that make it a {@code wanted}, such as {@code SqlDao<User>}
   * for {@code Dao<? extends User>}; or the raw class, if that does not tell them all.
   */
  public static Type inferArguments(Class<?> type, Type wanted) {
    TypeVariable<?>[] variables = type.getTypeParameters();
    Class<?> target = erase(wanted);
    if (variables.length == 0
        || !(wanted instanceof ParameterizedType given)
        || !target.isAssignableFrom(type)) {
      return type;
    }
    Type declared = new Generics.Parameterized(type.getDeclaringClass(), type, variables);
    if (!(supertype(declared, target) instanceof ParameterizedType seen)) {
      return type;
    }
    Type[] arguments = new Type[variables.length];
    for (int i = 0; i < variables.length; i++) {
      int position = Arrays.asList(seen.getActualTypeArguments()).indexOf(variables[i]);
      if (position < 0) {
        return type;
      }
      arguments[i] = given.getActualTypeArguments()[position];
      if (arguments[i] instanceof WildcardType wildcard) {
        Type[] lower = wildcard.getLowerBounds();
        arguments[i] = lower.length > 0 ? lower[0] : upperBound(wildcard);
        if (lower.length == 0 && arguments[i] == Object.class) {
          return type;
        }
      }
      for (Type bound : variables[i].getBounds()) {
        if (!erase(bound).isAssignableFrom(erase(arguments[i]))) {
          return type;
        }
      }
    }
    return new Generics.Parameterized(type.getDeclaringClass(), type, arguments);
  }

  /** How many levels of arguments, bounds and array elements the type is written with. */
  public static int depthOf(Type type) {
    if (componentOf(type) instanceof Class<?> component) {
      return 1 + depthOf(component);
    }
    int depth = 0;
    for (Type part : partsOf(type)) {
      depth = Math.max(depth, 1 + depthOf(part));
    }
    return depth;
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
        return supertype(substitute(raw.getGenericInterfaces()[i], type), target);
      }
    }
    Type superclass = raw.getGenericSuperclass();
    return superclass == null ? target : supertype(substitute(superclass, type), target);
  }

  /** Gives type variables the arguments of the context, which must not be wildcards. */
  static Type substitute(Type type, Type context) {
    if (type instanceof Class<?> || !(context instanceof ParameterizedType arguments)) {
      return type;
    }
    if (type instanceof TypeVariable<?> variable) {
      return argumentFor(variable, arguments);
    }
    if (type instanceof ParameterizedType parameterized) {
      Type owner = parameterized.getOwnerType();
      return new Generics.Parameterized(
          owner == null ? null : substitute(owner, context),
          erase(type),
          substituteAll(parameterized.getActualTypeArguments(), context));
    }
    if (type instanceof WildcardType wildcard) {
      return new Generics.Wildcard(
          substituteAll(wildcard.getUpperBounds(), context),
          substituteAll(wildcard.getLowerBounds(), context));
    }
    Type component = substitute(requireNonNull(componentOf(type)), context);
    return component instanceof Class<?> raw ? raw.arrayType() : new Generics.ArrayOf(component);
  }

  private static Type[] substituteAll(Type[] types, Type context) {
    Type[] substituted = new Type[types.length];
    for (int i = 0; i < types.length; i++) {
      substituted[i] = substitute(types[i], context);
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

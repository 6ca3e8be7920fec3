package dev.weft.internal.types;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.internal.report.Report;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * Makes method handles within the rules of the module system. A {@code lent} lookup is a
 * component's own, which reaches its whole module with no {@code opens}.
 */
public final class Access {
  private static final Lookup OWN = MethodHandles.lookup();
  private static final Module WEFT = Access.class.getModule();

  private Access() {}

  public static MethodHandle toConstructor(Constructor<?> constructor) {
    try {
      return lookupFor(constructor, null).unreflectConstructor(constructor).asFixedArity();
    } catch (IllegalAccessException e) {
      throw denied(constructor, e);
    }
  }

  public static MethodHandle toMethod(Method method, @Nullable Lookup lent) {
    try {
      return lookupFor(method, lent).unreflect(method).asFixedArity();
    } catch (IllegalAccessException e) {
      throw denied(method, e);
    }
  }

  public static MethodHandle toSetter(Field field, @Nullable Lookup lent) {
    try {
      return lookupFor(field, lent).unreflectSetter(field);
    } catch (IllegalAccessException e) {
      throw denied(field, e);
    }
  }

  public static MethodHandle toGetter(Field field, @Nullable Lookup lent) {
    try {
      return lookupFor(field, lent).unreflectGetter(field);
    } catch (IllegalAccessException e) {
      throw denied(field, e);
    }
  }

  /** The body of an interface's default method, whoever overrides it. */
  public static MethodHandle toDefaultBody(Method method) {
    Class<?> owner = method.getDeclaringClass();
    try {
      return MethodHandles.privateLookupIn(owner, OWN)
          .unreflectSpecial(method, owner)
          .asFixedArity();
    } catch (IllegalAccessException e) {
      throw denied(method, e);
    }
  }

  /** An instance method of Weft's own. */
  public static MethodHandle toOwn(
      Lookup lookup, Class<?> owner, String name, Class<?> result, Class<?>... parameters) {
    try {
      return lookup.findVirtual(owner, name, MethodType.methodType(result, parameters));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("A method of Weft's own is missing", e);
    }
  }

  /** A static method of the class that the lookup belongs to. */
  public static MethodHandle toOwnStatic(
      Lookup lookup, String name, Class<?> result, Class<?>... parameters) {
    try {
      return lookup.findStatic(
          lookup.lookupClass(), name, MethodType.methodType(result, parameters));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("A method of Weft's own is missing", e);
    }
  }

  /** Passes on what a handle's target has thrown, as a direct call would. */
  @SuppressWarnings("unchecked")
  public static <T extends Throwable> RuntimeException rethrow(Throwable thrown) throws T {
    throw (T) thrown;
  }

  /** Whether anyone may use it, and so no lookup is needed. */
  public static boolean isPublic(Member member) {
    return isPublic(member.getDeclaringClass()) && Modifier.isPublic(member.getModifiers());
  }

  /** Whether Weft can use the class's public members with no {@code opens}. */
  public static boolean isPublic(Class<?> type) {
    return (type.getModule() == WEFT || isExported(type)) && Modifier.isPublic(type.getModifiers());
  }

  private static boolean isExported(Class<?> type) {
    WEFT.addReads(type.getModule());
    return type.getModule().isExported(type.getPackageName(), WEFT);
  }

  private static Lookup lookupFor(Member member, @Nullable Lookup lent)
      throws IllegalAccessException {
    Class<?> owner = member.getDeclaringClass();
    if (lent != null && lent.lookupClass().getModule() == owner.getModule()) {
      return MethodHandles.privateLookupIn(owner, lent);
    }
    return isPublic(member) ? OWN : MethodHandles.privateLookupIn(owner, OWN);
  }

  private static InjectionException denied(Member member, IllegalAccessException cause) {
    Class<?> owner = member.getDeclaringClass();
    String module = owner.getModule().getName();
    String packageName = owner.getPackageName();
    String weft = WEFT.getName();
    return new Report(
            ErrorCode.UNSUPPORTED,
            "Cannot reach "
                + Names.of(member)
                + ": module "
                + module
                + " does not open "
                + packageName)
        .fix(
            "add to its module-info.java: opens "
                + packageName
                + (weft == null ? ";" : " to " + weft + ";"))
        .fix(
            "or launch with --add-opens "
                + module
                + "/"
                + packageName
                + "="
                + (weft == null ? "ALL-UNNAMED" : weft))
        .causedBy(cause)
        .toException();
  }
}

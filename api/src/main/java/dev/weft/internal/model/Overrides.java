package dev.weft.internal.model;

import dev.weft.Provides;
import dev.weft.internal.types.Types;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Java's rules for overriding, which decide whether an annotated method still counts. */
public final class Overrides {
  private Overrides() {}

  /** Whether {@code subclass}, or a class between it and the method's own, overrides the method. */
  public static boolean isOverridden(Method method, Class<?> subclass) {
    return !Modifier.isStatic(method.getModifiers()) && isOverriddenOrHidden(method, subclass);
  }

  /** Whether one of its overrides is injected in its own right. */
  static boolean isOverriddenWithInject(Method method, Class<?> subclass) {
    for (Method override : redeclarationsOf(method, subclass)) {
      if (ForeignAnnotations.hasAnyInject(override)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isOverriddenOrHidden(Method method, Class<?> subclass) {
    return !redeclarationsOf(method, subclass).isEmpty();
  }

  private static List<Method> redeclarationsOf(Method method, Class<?> subclass) {
    List<Method> found = new ArrayList<>();
    Class<?> owner = method.getDeclaringClass();
    int modifiers = method.getModifiers();
    if (Modifier.isPrivate(modifiers)) {
      return found;
    }
    boolean packagePrivate = !Modifier.isPublic(modifiers) && !Modifier.isProtected(modifiers);
    for (Class<?> type = subclass; type != null && type != owner; type = type.getSuperclass()) {
      if (!packagePrivate || inSamePackage(type, owner)) {
        addRedeclarations(type, method, found);
      }
    }
    return found;
  }

  private static boolean inSamePackage(Class<?> one, Class<?> other) {
    return one.getClassLoader() == other.getClassLoader()
        && one.getPackageName().equals(other.getPackageName());
  }

  // Bridges do not count: javac also writes one where a public class merely inherits a method.
  private static void addRedeclarations(Class<?> type, Method method, List<Method> found) {
    for (Method other : type.getDeclaredMethods()) {
      if (!other.isBridge() && redeclares(other, method)) {
        found.add(other);
      }
    }
  }

  private static boolean redeclares(Method lower, Method upper) {
    if (!lower.getName().equals(upper.getName())) {
      return false;
    }
    Class<?>[] inherited = new Class<?>[upper.getParameterCount()];
    for (int i = 0; i < inherited.length; i++) {
      inherited[i] =
          Types.erase(InjectionPoints.typeOf(upper.getParameters()[i], lower.getDeclaringClass()));
    }
    return Arrays.equals(lower.getParameterTypes(), inherited)
        || Arrays.equals(lower.getParameterTypes(), upper.getParameterTypes());
  }

  /** The methods of a class and its supertypes, less the overridden, hidden and synthetic ones. */
  public static List<Method> methodsOf(Class<?> type) {
    Set<Method> methods = new HashSet<>();
    for (Class<?> owner = type;
        owner != null && owner != Object.class;
        owner = owner.getSuperclass()) {
      for (Method method : owner.getDeclaredMethods()) {
        if (!method.isSynthetic()
            && !isOverriddenOrHidden(method, type)
            && !(method.isAnnotationPresent(Provides.class)
                && KotlinClass.isGeneratedOverload(method))) {
          methods.add(method.isBridge() ? forwardedBy(method, type) : method);
        }
      }
    }
    for (Method method : type.getMethods()) {
      if (method.isDefault() && !method.isSynthetic() && method.getDeclaringClass() != type) {
        methods.add(method);
      }
    }
    List<Method> sorted = new ArrayList<>(methods);
    sorted.sort(Comparator.comparing(Method::getName).thenComparing(Method::toString));
    return sorted;
  }

  /**
   * Kotlin gives a class a bridge, which is not synthetic, to each function with a body that it
   * inherits from an interface. Of several that override one another, the last is what runs.
   */
  private static Method forwardedBy(Method bridge, Class<?> type) {
    Method chosen = bridge;
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Class<?> implemented : owner.getInterfaces()) {
        for (Method method : implemented.getMethods()) {
          if (!method.isSynthetic()
              && redeclares(bridge, method)
              && (chosen.isBridge()
                  || chosen.getDeclaringClass().isAssignableFrom(method.getDeclaringClass()))) {
            chosen = method;
          }
        }
      }
    }
    return chosen;
  }
}

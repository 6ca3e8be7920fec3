package dev.weft.internal.interception;

import dev.weft.internal.types.Loaders;
import dev.weft.internal.types.PerClass;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The methods of a class and its supertypes, by annotation, as intercepted or as missed. */
public final class AnnotatedMethods {
  private static final PerClass<AnnotatedMethods> KNOWN = new PerClass<>();

  private final Map<Class<?>, List<Method>> intercepted = new HashMap<>();
  private final Map<Class<?>, Miss> missed = new HashMap<>();

  private AnnotatedMethods(Class<?> type) {
    List<Method> methods = new ArrayList<>();
    for (Class<?> owner : addSupertypes(type, new LinkedHashSet<>())) {
      methods.addAll(methodsOf(owner));
    }
    for (Method method : methods) {
      for (Annotation annotation : ListedAnnotations.on(method)) {
        if (ListedAnnotations.areWovenIn(method.getDeclaringClass())) {
          intercepted
              .computeIfAbsent(annotation.annotationType(), key -> new ArrayList<>())
              .add(method);
        }
      }
    }
    methods.forEach(this::noteMisses);
  }

  public static AnnotatedMethods of(Class<?> type) {
    AnnotatedMethods known = KNOWN.get(type);
    return known != null ? known : KNOWN.keep(type, new AnnotatedMethods(type));
  }

  /** The methods that the interceptors of an annotation run around. */
  public List<Method> interceptedFor(Class<? extends Annotation> annotation) {
    return intercepted.getOrDefault(annotation, List.of());
  }

  @Nullable Miss missedFor(Class<? extends Annotation> annotation) {
    return missed.get(annotation);
  }

  private static Set<Class<?>> addSupertypes(@Nullable Class<?> type, Set<Class<?>> found) {
    if (type != null && !Loaders.isJdk(type) && found.add(type)) {
      addSupertypes(type.getSuperclass(), found);
      for (Class<?> implemented : type.getInterfaces()) {
        addSupertypes(implemented, found);
      }
    }
    return found;
  }

  private static List<Method> methodsOf(Class<?> owner) {
    try {
      return Arrays.stream(owner.getDeclaredMethods())
          .filter(method -> !method.isSynthetic() && !method.isBridge())
          .sorted(Comparator.comparing(Method::toString))
          .toList();
    } catch (NoClassDefFoundError namesAnOptionalLibrary) {
      return List.of();
    }
  }

  private void noteMisses(Method method) {
    List<Annotation> carried = new ArrayList<>(List.of(method.getDeclaredAnnotations()));
    if ((method.getModifiers() & (Modifier.PUBLIC | Modifier.STATIC)) == Modifier.PUBLIC) {
      carried.addAll(List.of(method.getDeclaringClass().getAnnotations()));
    }
    for (Annotation annotation : carried) {
      Class<? extends Annotation> type = annotation.annotationType();
      if (isIntercepted(method, type)) {
        continue;
      }
      missed.putIfAbsent(type, new Miss(method, type));
      // Spring lets one annotation stand for those on it. A weaver sees one class at a time.
      for (Annotation meta : type.getDeclaredAnnotations()) {
        Class<? extends Annotation> implied = meta.annotationType();
        if (!Loaders.isJdk(implied) && !isIntercepted(method, implied)) {
          missed.putIfAbsent(implied, new Miss(method, type));
        }
      }
    }
  }

  /** Whether it is, or a method that overrides it is. */
  private boolean isIntercepted(Method method, Class<? extends Annotation> annotation) {
    return interceptedFor(annotation).stream()
        .anyMatch(woven -> woven.equals(method) || mayOverride(woven, method));
  }

  /** A parameter may be narrower where the overridden one is a type variable. */
  private static boolean mayOverride(Method lower, Method upper) {
    Class<?> owner = upper.getDeclaringClass();
    if (!lower.getName().equals(upper.getName())
        || lower.getParameterCount() != upper.getParameterCount()
        || (upper.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC)) != 0
        || !(owner.isInterface() || owner.isAssignableFrom(lower.getDeclaringClass()))) {
      return false;
    }
    for (int i = 0; i < upper.getParameterCount(); i++) {
      Class<?> wide = upper.getParameterTypes()[i];
      Class<?> narrow = lower.getParameterTypes()[i];
      boolean generic = !(upper.getGenericParameterTypes()[i] instanceof Class<?>);
      if (wide != narrow && !(generic && wide.isAssignableFrom(narrow))) {
        return false;
      }
    }
    return true;
  }
}

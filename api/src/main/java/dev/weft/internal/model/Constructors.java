package dev.weft.internal.model;

import dev.weft.internal.report.Report;
import dev.weft.internal.types.Annotations;
import dev.weft.internal.types.Loaders;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Types;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the constructor through which a scope builds a class. */
public final class Constructors {
  private static final String USE_A_FACTORY = "register a concrete class, an instance or a factory";

  private Constructors() {}

  static Constructor<?> choose(Class<?> type) {
    String obstacle = obstacleTo(type);
    if (obstacle != null) {
      throw Report.unsupported(
          Types.nameOf(type) + " cannot be built: it is " + obstacle, USE_A_FACTORY);
    }
    List<Constructor<?>> all = declaredBy(type);
    Constructor<?> chosen = all.size() == 1 ? all.get(0) : injectOrNoArguments(type);
    for (Constructor<?> constructor : all) {
      Executable annotated = annotatedFormOf(constructor);
      if (constructor.equals(chosen)) {
        ForeignAnnotations.refuseOtherChoice(
            Annotations.on(annotated), constructor, Qualifier.NONE);
      } else if (chosen == null || !hasInject(chosen)) {
        ForeignAnnotations.refuseUnsupported(annotated);
      }
    }
    if (chosen == null) {
      throw Report.unsupported(
          Types.nameOf(type)
              + " has several constructors, and none with @Inject or without arguments",
          "put @Inject on one, or register a factory");
    }
    return chosen;
  }

  /** Whether the class is read from settings, and not built through an injected constructor. */
  public static boolean isReadFromSettings(Class<?> type) {
    return Annotations.find(type, "dev.weft.Settings") != null;
  }

  /** Whether a scope could build the class, given a constructor to use. */
  public static boolean canBeBuilt(Class<?> type) {
    return obstacleTo(type) == null;
  }

  /** Whether {@code scan} registers the class. */
  public static boolean isScannable(Class<?> type) {
    return isReadFromSettings(type)
        || (obstacleTo(type) == null && injectOrNoArguments(type) != null);
  }

  /** Whether {@code createOnDemand} builds the class. */
  public static boolean isBuiltOnDemand(Class<?> type) {
    // Otherwise a forgotten setting would be injected as new String().
    if (Loaders.isJdk(type) || obstacleTo(type) != null || isReadFromSettings(type)) {
      return false;
    }
    Constructor<?> chosen = injectOrNoArguments(type);
    return chosen != null && (Modifier.isPublic(chosen.getModifiers()) || hasInject(chosen));
  }

  private static @Nullable String obstacleTo(Class<?> type) {
    int modifiers = type.getModifiers();
    if (type.isInterface()) {
      return "an interface";
    }
    if (type.isArray() || type.isPrimitive()) {
      return "not a class";
    }
    if (Enum.class.isAssignableFrom(type)) {
      return "an enum";
    }
    if (Modifier.isAbstract(modifiers)) {
      return "abstract";
    }
    if (Modifier.isStatic(modifiers) || type.getEnclosingClass() == null) {
      return null;
    }
    if (type.isMemberClass()) {
      return "an inner class, which needs an enclosing instance";
    }
    // What it captures arrives as parameters of its constructor, which would be injected.
    for (Field field : type.getDeclaredFields()) {
      if (field.isSynthetic() && !Modifier.isStatic(field.getModifiers())) {
        return "a local class that captures its surroundings";
      }
    }
    return null;
  }

  private static @Nullable Constructor<?> injectOrNoArguments(Class<?> type) {
    List<Constructor<?>> all = declaredBy(type);
    Constructor<?> annotated = null;
    Constructor<?> withoutArguments = null;
    for (Constructor<?> constructor : all) {
      if (constructor.getParameterCount() == 0) {
        withoutArguments = constructor;
      }
      if (hasInject(constructor)
          && (all.size() == 1 || !KotlinClass.isGeneratedOverload(constructor))) {
        if (annotated != null) {
          throw Report.unsupported(
              Types.nameOf(type) + " has two @Inject constructors", "keep @Inject on one of them");
        }
        annotated = constructor;
      }
    }
    if (annotated != null) {
      return annotated;
    }
    return all.size() > 1 && withoutArguments != null
        ? qualifiedOriginalOf(withoutArguments, all)
        : withoutArguments;
  }

  /**
   * Kotlin adds a constructor without arguments to one whose parameters all have defaults. A
   * qualifier on one of those can only mean that they are to be injected.
   */
  private static Constructor<?> qualifiedOriginalOf(
      Constructor<?> withoutArguments, List<Constructor<?>> all) {
    if (KotlinClass.isGeneratedOverload(withoutArguments)) {
      for (Constructor<?> other : all) {
        if (!KotlinClass.isGeneratedOverload(other) && hasQualifiedDefaults(other)) {
          return other;
        }
      }
    }
    return withoutArguments;
  }

  private static boolean hasQualifiedDefaults(Constructor<?> constructor) {
    boolean isQualified = false;
    for (Parameter parameter : constructor.getParameters()) {
      if (!Omissions.allows(parameter)) {
        return false;
      }
      isQualified |= !PointAnnotations.qualifierOf(parameter).isNone();
    }
    return isQualified;
  }

  private static List<Constructor<?>> declaredBy(Class<?> type) {
    List<Constructor<?>> constructors = new ArrayList<>();
    try {
      for (Constructor<?> constructor : type.getDeclaredConstructors()) {
        if (!constructor.isSynthetic()) {
          constructors.add(constructor);
        }
      }
    } catch (NoClassDefFoundError e) {
      throw AbsentClasses.namedBy(type, e);
    }
    return constructors;
  }

  private static boolean hasInject(Constructor<?> constructor) {
    return ForeignAnnotations.hasAnyInject(annotatedFormOf(constructor));
  }

  private static Executable annotatedFormOf(Constructor<?> constructor) {
    KotlinClass kotlin =
        Modifier.isPrivate(constructor.getModifiers()) ? KotlinClass.around(constructor) : null;
    return kotlin == null ? constructor : kotlin.annotatedFormOf(constructor);
  }
}

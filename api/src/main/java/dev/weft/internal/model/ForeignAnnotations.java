package dev.weft.internal.model;

import dev.weft.internal.index.Index;
import dev.weft.internal.index.IndexedClass;
import dev.weft.internal.report.Report;
import dev.weft.internal.types.Annotations;
import dev.weft.internal.types.Names;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Standard;
import dev.weft.internal.types.Types;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Parameter;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The annotations of Guice and Spring that have no standard twin in {@link Standard}. They are
 * recognised by name, and honoured or refused.
 */
final class ForeignAnnotations {
  private static final String GUICE_INJECT = "com.google.inject.Inject";
  private static final String IMPLEMENTED_BY = "com.google.inject.ImplementedBy";
  private static final String AUTOWIRED = "org.springframework.beans.factory.annotation.Autowired";
  private static final String VALUE = "org.springframework.beans.factory.annotation.Value";
  private static final String PROVIDED_BY = "com.google.inject.ProvidedBy";

  private ForeignAnnotations() {}

  static boolean hasGuiceInject(AnnotatedElement member) {
    return Annotations.find(member, GUICE_INJECT) != null;
  }

  static boolean hasAnyInject(AnnotatedElement member) {
    return Standard.INJECT.isOn(member) || hasGuiceInject(member);
  }

  /** Whether the member has Guice's {@code @Inject(optional = true)}, and no other. */
  static boolean isOptional(AnnotatedElement member) {
    Annotation inject = Annotations.find(member, GUICE_INJECT);
    return inject != null
        && (Boolean) Annotations.valueOf(inject, "optional")
        && !Standard.INJECT.isOn(member);
  }

  /** The class that Guice's {@code @ImplementedBy} names, or else the type itself. */
  static Class<?> implementationOf(Class<?> type) {
    if (Annotations.find(type, PROVIDED_BY) != null) {
      String name = Types.nameOf(type);
      throw Report.unsupported(
          name + " has Guice's @ProvidedBy, which Weft does not follow",
          "register a factory for " + name + " that calls the provider");
    }
    Annotation implementedBy = Annotations.find(type, IMPLEMENTED_BY);
    if (implementedBy == null) {
      return type;
    }
    Class<?> implementation = (Class<?>) Annotations.valueOf(implementedBy, "value");
    if (!type.isAssignableFrom(implementation)) {
      throw Report.unsupported(
          Types.nameOf(type) + " is not implemented by " + Types.nameOf(implementation),
          "name a subtype in its @ImplementedBy");
    }
    return implementation == type ? type : implementationOf(implementation);
  }

  /** False only if the class means the same whether or not a scope builds it. */
  static boolean mayApplyTo(ClassModel model) {
    for (DeclaredMembers level : model.levels()) {
      IndexedClass indexed = Index.describe(level.owner());
      if (indexed != null && indexed.hasOnlyStandardAnnotations()) {
        continue;
      }
      for (Annotation annotation : Annotations.on(level.owner())) {
        if (Qualifier.isForeign(annotation.annotationType())) {
          return true;
        }
      }
      try {
        if (anyInjects(level.owner().getDeclaredFields())
            || anyInjects(level.owner().getDeclaredMethods())) {
          return true;
        }
      } catch (NoClassDefFoundError membersCannotBeListed) {
        return true;
      }
    }
    return false;
  }

  private static boolean anyInjects(AnnotatedElement[] members) {
    for (AnnotatedElement member : members) {
      if (anyInjects(Annotations.on(member))) {
        return true;
      }
    }
    return false;
  }

  private static boolean anyInjects(Annotation[] annotations) {
    for (Annotation annotation : annotations) {
      Class<?> type = annotation.annotationType();
      if (type.getName().equals(GUICE_INJECT) || isOfJpa(type) || unsupportedIn(type) != null) {
        return true;
      }
    }
    return false;
  }

  /** Refuses what asks for a value by rules that Weft does not have. */
  static void refuseUnsupported(AnnotatedElement member) {
    for (Annotation annotation : Annotations.on(member)) {
      refuse(annotation, member);
      if (isOfJpa(annotation.annotationType())) {
        // No error, since 1.0 built such a class, and other code may set the member.
        Report.warn(
            "Weft does not inject %s: replace @%s with @Inject"
                .formatted(Names.of(member), Types.nameOf(annotation.annotationType())));
      }
    }
  }

  private static boolean isOfJpa(Class<?> annotation) {
    return annotation.getName().equals("jakarta.persistence.PersistenceContext")
        || annotation.getName().equals("jakarta.persistence.PersistenceUnit");
  }

  /**
   * For what Weft injects anyway, as in a class that serves two containers. There an annotation is
   * refused only if it may choose a value, and no qualifier makes that choice for Weft.
   */
  static void refuseOtherChoice(
      Annotation[] annotations, AnnotatedElement point, Qualifier qualifier) {
    if (qualifier.isSpecific()) {
      return;
    }
    for (Annotation annotation : annotations) {
      if (!asksByTypeAlone(annotation)) {
        refuse(annotation, point);
      }
    }
  }

  private static boolean asksByTypeAlone(Annotation annotation) {
    String name = annotation.annotationType().getName();
    return name.equals(AUTOWIRED)
        || (isResource(name)
            && Annotations.valueOf(annotation, "name").equals("")
            && Annotations.valueOf(annotation, "lookup").equals("")
            && Annotations.valueOf(annotation, "mappedName").equals(""));
  }

  private static void refuse(Annotation annotation, AnnotatedElement point) {
    Class<?> foreign = unsupportedIn(annotation.annotationType());
    if (foreign != null) {
      String name = "@" + Types.nameOf(annotation.annotationType());
      throw Report.unsupported(
          Names.of(point) + " has " + name + ", which Weft does not inject",
          editFor(foreign.getName(), name, point));
    }
  }

  private static String editFor(String foreign, String written, AnnotatedElement point) {
    String replace = "replace " + written + " with ";
    if (foreign.equals(AUTOWIRED)) {
      // @Inject cannot go on a parameter, nor @IfPresent on a method or a constructor.
      return (point instanceof Parameter
              ? "remove " + written + ", and replace"
              : replace + "@Inject, and")
          + " required = false with @IfPresent"
          + (point instanceof Executable ? " on each parameter" : "");
    }
    if (foreign.equals(VALUE)) {
      return replace + "@Named and the setting's key; a field or a method also needs @Inject";
    }
    return isResource(foreign)
        ? replace + "@Inject, and its name with @Named"
        : replace
            + "the one that Weft knows: if "
            + foreign
            + " is a relocated copy, put weft-api in the same jar";
  }

  private static boolean isResource(String name) {
    return name.equals("jakarta.annotation.Resource") || name.equals("javax.annotation.Resource");
  }

  private static @Nullable Class<?> unsupportedIn(Class<?> type) {
    return Standard.isUnderstood(type) ? null : unsupportedIn(type, new HashSet<>());
  }

  /** Spring lets an annotation stand for those that it carries, at any depth. */
  private static @Nullable Class<?> unsupportedIn(Class<?> type, Set<Class<?>> seen) {
    // Not a switch, which would compare the hashes of these names from before a relocation.
    String name = type.getName();
    if (name.equals(AUTOWIRED)
        || name.equals(VALUE)
        || isResource(name)
        || (name.endsWith(".inject.Inject")
            && !Standard.INJECT.is(type)
            && !name.equals(GUICE_INJECT))) {
      return type;
    }
    if (type.getClassLoader() != null && seen.add(type)) {
      for (Annotation carried : type.getDeclaredAnnotations()) {
        Class<?> foreign = unsupportedIn(carried.annotationType(), seen);
        if (foreign != null) {
          return foreign;
        }
      }
    }
    return null;
  }
}

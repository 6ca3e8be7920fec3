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
      if (type.getName().equals(GUICE_INJECT) || editFor(type) != null) {
        return true;
      }
    }
    return false;
  }

  /** Refuses what asks for a value by rules that Weft does not have. */
  static void refuseUnsupported(Annotation[] annotations, AnnotatedElement point) {
    for (Annotation annotation : annotations) {
      String edit = editFor(annotation.annotationType());
      if (edit != null) {
        String name = "@" + Types.nameOf(annotation.annotationType());
        throw Report.unsupported(
            Names.of(point) + " has " + name + ", which Weft does not inject",
            "replace " + name + " with " + edit);
      }
    }
  }

  private static @Nullable String editFor(Class<?> type) {
    return Standard.isUnderstood(type) ? null : editFor(type, new HashSet<>());
  }

  /** Spring lets an annotation stand for those that it carries, at any depth. */
  private static @Nullable String editFor(Class<?> type, Set<Class<?>> seen) {
    // Not a switch, which would compare the hashes of these names from before a relocation.
    String name = type.getName();
    if (name.equals("org.springframework.beans.factory.annotation.Autowired")) {
      return "@Inject, and required = false with @IfPresent";
    }
    if (name.equals("org.springframework.beans.factory.annotation.Value")) {
      return "@Named and the setting's key; a field or a method also needs @Inject";
    }
    if (name.equals("jakarta.annotation.Resource") || name.equals("javax.annotation.Resource")) {
      return "@Inject, and its name with @Named";
    }
    if (name.endsWith(".inject.Inject")
        && !Standard.INJECT.is(type)
        && !name.equals(GUICE_INJECT)) {
      return "the one that Weft knows: if "
          + name
          + " is a relocated copy, put weft-api in the same jar";
    }
    if (type.getClassLoader() != null && seen.add(type)) {
      for (Annotation carried : type.getDeclaredAnnotations()) {
        String edit = editFor(carried.annotationType(), seen);
        if (edit != null) {
          return edit;
        }
      }
    }
    return null;
  }
}

package dev.weft.internal.types;

import static java.util.Objects.requireNonNull;

import dev.weft.AnyQualifier;
import dev.weft.internal.index.IndexedAnnotation;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import java.lang.annotation.Annotation;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A qualifier annotation reduced to a value, so that {@code javax} and {@code jakarta} agree. */
public final class Qualifier {
  public static final Qualifier NONE = new Qualifier(null, "none");
  public static final Qualifier ANY = new Qualifier(null, "any");

  private final @Nullable Class<?> type;

  /** The name, or a custom qualifier's members in a sorted map. */
  private final Object value;

  private Qualifier(@Nullable Class<?> type, Object value) {
    this.type = type;
    this.value = value;
  }

  public static Qualifier named(String name) {
    return new Qualifier(jakarta.inject.Named.class, requireNonNull(name, "name"));
  }

  public static Qualifier of(Annotation annotation) {
    if (annotation instanceof IndexedAnnotation indexed) {
      return named(indexed.value());
    }
    return annotation instanceof jakarta.inject.Named named
        ? named(named.value())
        : read(requireNonNull(annotation, "qualifier").annotationType(), annotation);
  }

  public static Qualifier ofType(Class<? extends Annotation> type) {
    return read(requireNonNull(type, "qualifier"), null);
  }

  /** The one qualifier among the annotations of a class, a member or a parameter. */
  public static Qualifier among(Annotation[] annotations, Object bearer) {
    Qualifier found = NONE;
    for (Annotation annotation : annotations) {
      Class<? extends Annotation> type = annotation.annotationType();
      if (type == AnyQualifier.class) {
        found = found.and(ANY, bearer);
      } else if (isQualifier(type)) {
        found = found.and(of(annotation), bearer);
      } else if (repeatedBy(type) != null) {
        Annotation[] repeated = (Annotation[]) Annotations.valueOf(annotation, "value");
        found = found.and(among(repeated, bearer), bearer);
      }
    }
    return found;
  }

  private Qualifier and(Qualifier next, Object bearer) {
    if (!isNone() && !next.isNone() && !equals(next)) {
      throw Report.unsupported(
          Names.of(bearer) + " has two qualifiers: " + this + ", and " + next, "keep one");
    }
    return next.isNone() ? this : next;
  }

  /** Whether the annotation is a qualifier, or the container of a repeated one. */
  public static boolean qualifies(Class<?> annotation) {
    return isQualifier(annotation) || repeatedBy(annotation) != null;
  }

  /** Whether it {@link #qualifies} only by the rules of Guice or Spring. */
  public static boolean isForeign(Class<?> annotation) {
    Class<?> qualifier = isQualifier(annotation) ? annotation : repeatedBy(annotation);
    return qualifier != null
        && !Standard.NAMED.isItself(qualifier)
        && !Standard.QUALIFIER.isItselfOn(qualifier);
  }

  private static boolean isQualifier(Class<?> type) {
    return Standard.NAMED.is(type)
        || (!Standard.isUnderstood(type) && Standard.QUALIFIER.isOn(type));
  }

  /** The qualifier that the compiler wraps in this annotation when it is repeated, or null. */
  private static @Nullable Class<?> repeatedBy(Class<?> container) {
    if (Standard.isUnderstood(container)) {
      return null;
    }
    for (Method member : container.getDeclaredMethods()) {
      Class<?> element = member.getReturnType().getComponentType();
      if (element != null && element.isAnnotation() && isQualifier(element)) {
        Repeatable repeatable = element.getAnnotation(Repeatable.class);
        if (repeatable != null && repeatable.value() == container) {
          return element;
        }
      }
    }
    return null;
  }

  private static Qualifier read(Class<? extends Annotation> type, @Nullable Annotation instance) {
    String name = "@" + Types.nameOf(type);
    if (!isQualifier(type)) {
      throw Report.unsupported(name + " is not a qualifier", "annotate it with @Qualifier");
    }
    Retention retention = type.getAnnotation(Retention.class);
    if (retention == null || retention.value() != RetentionPolicy.RUNTIME) {
      throw Report.unsupported(
          name + " cannot be seen at run time", "annotate it with @Retention(RUNTIME)");
    }
    Map<String, Object> members = new TreeMap<>();
    for (Method member : type.getDeclaredMethods()) {
      if (Modifier.isAbstract(member.getModifiers())) {
        Object value =
            instance == null ? member.getDefaultValue() : Annotations.valueOf(instance, member);
        if (value == null) {
          throw Report.unsupported(
              name + " has no default for " + member.getName(),
              "pass an instance of the annotation to qualifiedBy");
        }
        members.put(member.getName(), comparable(value));
      }
    }
    return Standard.NAMED.is(type)
        ? named(String.valueOf(members.get("value")))
        : new Qualifier(type, members);
  }

  private static Object comparable(Object value) {
    if (!value.getClass().isArray()) {
      return value;
    }
    List<Object> elements = new ArrayList<>();
    for (int i = 0; i < Array.getLength(value); i++) {
      elements.add(Array.get(value, i));
    }
    return elements;
  }

  /** Whether an injection point with this qualifier accepts a registration with the other. */
  public boolean accepts(Qualifier offered) {
    return equals(offered) || isAny();
  }

  /** Whether it accepts the other only in a scope that matches loosely. */
  public boolean looselyAccepts(Qualifier offered) {
    return isNone() && offered.name() != null;
  }

  @SuppressWarnings("ReferenceEquality") // No other instance equals it.
  public boolean isNone() {
    return this == NONE;
  }

  @SuppressWarnings("ReferenceEquality") // No other instance equals it.
  public boolean isAny() {
    return this == ANY;
  }

  /** Whether this is an annotation, as opposed to {@link #NONE} or {@link #ANY}. */
  public boolean isSpecific() {
    return type != null;
  }

  /** The value of {@code @Named}, or null for any other qualifier. */
  public @Nullable String name() {
    return type != null && value instanceof String name ? name : null;
  }

  /** Whether keeping this qualifier keeps no class loader alive. */
  boolean isPermanent() {
    return type == null || name() != null || (Loaders.isPermanent(type) && value.equals(Map.of()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Qualifier that && type == that.type && value.equals(that.value));
  }

  @Override
  public int hashCode() {
    return 31 * Objects.hashCode(type) + value.hashCode();
  }

  @Override
  public String toString() {
    if (type == null) {
      return isAny() ? "with any qualifier" : "with no qualifier";
    }
    if (!(value instanceof Map<?, ?> members)) {
      return "named " + Text.quote(value.toString());
    }
    StringJoiner text = new StringJoiner(", ", "(", ")").setEmptyValue("");
    for (Map.Entry<?, ?> member : members.entrySet()) {
      Object shown = member.getValue() instanceof String s ? Text.quote(s) : member.getValue();
      text.add(member.getKey() + "=" + shown);
    }
    return "qualified @" + Types.nameOf(type) + text;
  }
}

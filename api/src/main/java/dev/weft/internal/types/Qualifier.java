package dev.weft.internal.types;

import static java.util.Objects.requireNonNull;

import dev.weft.AnyQualifier;
import dev.weft.Component;
import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import java.lang.annotation.Annotation;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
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
      if (annotation instanceof AnyQualifier || isQualifier(annotation.annotationType())) {
        Qualifier next = annotation instanceof AnyQualifier ? ANY : of(annotation);
        if (!found.isNone() && !found.equals(next)) {
          throw Report.unsupported(
              Names.of(bearer) + " has two qualifiers: " + found + ", and " + next, "keep one");
        }
        found = next;
      }
    }
    return found;
  }

  private static boolean isQualifier(Class<? extends Annotation> type) {
    return !type.getName().startsWith("dev.weft.woven.")
        && type != Component.class
        && Standard.QUALIFIER.isOn(type);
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
        Object value = instance == null ? member.getDefaultValue() : valueOf(member, instance);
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

  private static Object valueOf(Method member, Object instance) {
    try {
      // The JDK's annotations answer through their handler, which needs no access to their package.
      return Proxy.isProxyClass(instance.getClass())
          ? Proxy.getInvocationHandler(instance).invoke(instance, member, null)
          : Access.toMethod(member, null).invoke(instance);
    } catch (InjectionException e) {
      throw e;
    } catch (Throwable e) {
      throw new Report(ErrorCode.UNSUPPORTED, Names.of(member) + " cannot be read")
          .causedBy(e)
          .toException();
    }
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
    return isAny() || equals(offered);
  }

  public boolean isNone() {
    return equals(NONE);
  }

  public boolean isAny() {
    return equals(ANY);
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

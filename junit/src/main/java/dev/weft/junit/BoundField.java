package dev.weft.junit;

import dev.weft.Component;
import dev.weft.Key;
import dev.weft.Lifetime;
import dev.weft.Scope;
import dev.weft.internal.container.TestBindings;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;

/** A {@link Bind} field, and what one test's scope has been told of it. */
final class BoundField {
  private static final Set<String> ASKS_FOR_WIRING = Set.of("Inject", "PostConstruct");

  private final TestField source;
  private boolean registered;
  private @Nullable Object value;

  /**
   * Holds a generic field's place, so that an early use fails and does not get a module's value.
   */
  private static final class NotBoundUntilTheNextMethod {}

  private BoundField(TestField source) {
    this.source = source;
  }

  /** One field for each type and qualifier: that of the innermost instance and lowest class. */
  static List<BoundField> allOf(List<Object> instances) {
    Map<List<Object>, TestField> nearest = new LinkedHashMap<>();
    for (Object instance : instances) {
      for (TestField field : TestField.of(instance)) {
        if (field.field().isAnnotationPresent(Bind.class)) {
          check(
              field,
              nearest.put(List.of(field.field().getGenericType(), field.qualifiers()), field));
        }
      }
    }
    return nearest.values().stream().map(BoundField::new).toList();
  }

  private static void check(TestField field, @Nullable TestField hidden) {
    if (field.isInjected()) {
      throw new ExtensionConfigurationException(
          field
              + " has both @Bind and @Inject. Keep @Bind to give a value, or @Inject to get one.");
    }
    if (hidden != null
        && !hidden.field().equals(field.field())
        && hidden.field().getDeclaringClass() == field.field().getDeclaringClass()) {
      throw new ExtensionConfigurationException(
          "%s and %s @Bind the same type and qualifier. Tell them apart with @Named."
              .formatted(hidden, field));
    }
  }

  boolean isNull() {
    return value == null;
  }

  /** Registers the field if the scope has not seen its present value, and says whether it did. */
  boolean update(Scope scope) {
    Object now = source.get();
    boolean same =
        source.field().getType().isPrimitive() ? Objects.equals(now, value) : now == value;
    if (registered && same) {
      return false;
    }
    registered = true;
    value = now;
    if (now != null) {
      TestBindings.bind(scope, source.field(), now);
    } else if (source.field().getGenericType() instanceof Class<?> type) {
      registerReader(scope, type);
    } else {
      TestBindings.bind(scope, source.field(), new NotBoundUntilTheNextMethod());
    }
    return true;
  }

  /** Serves a set-up method that assigns the field and then creates what needs it. */
  private <T> void registerReader(Scope scope, Class<T> type) {
    Key<T> key = Key.of(type);
    for (Annotation qualifier : source.qualifiers()) {
      key = key.qualifiedBy(qualifier);
    }
    // As a prototype, the value is not closed.
    scope
        .register(key, asking -> type.cast(readEarly()))
        .lifetime(Lifetime.PROTOTYPE)
        .priority(Integer.MIN_VALUE)
        .replacing();
  }

  private Object readEarly() {
    Object now = source.get();
    if (now == null) {
      throw new ExtensionConfigurationException(
          "The @Bind field " + source + " is needed and is still null. Assign it first.");
    }
    if (wouldBeWired(now.getClass())) {
      throw new ExtensionConfigurationException(
          "The value of the @Bind field "
              + source
              + " has injected members, so it cannot be used in the method that assigns it."
              + " Use an initializer, or move what needs it to a later method.");
    }
    return now;
  }

  /** A scope wires what a factory returns, which must not happen to a bound value. */
  private static boolean wouldBeWired(Class<?> valueClass) {
    List<AnnotatedElement> members = new ArrayList<>();
    for (Class<?> type = valueClass; type != null; type = type.getSuperclass()) {
      members.addAll(List.of(type.getDeclaredFields()));
      members.addAll(List.of(type.getDeclaredMethods()));
    }
    return !valueClass.isAnnotationPresent(Component.class)
        && members.stream()
            .flatMap(member -> Stream.of(member.getAnnotations()))
            .anyMatch(mark -> ASKS_FOR_WIRING.contains(mark.annotationType().getSimpleName()));
  }

  @Override
  public String toString() {
    return source.toString();
  }
}

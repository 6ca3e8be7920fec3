package dev.weft.junit;

import dev.weft.Scope;
import dev.weft.internal.container.TestBindings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;

/** A {@link Bind} field, and what one test's scope has been told of it. */
final class BoundField {
  private final TestField source;
  private boolean registered;
  private @Nullable String setting;
  private @Nullable Object value;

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
    if (!registered) {
      setting = TestBindings.settingOf(scope, source.field(), source.testClass());
    }
    registered = true;
    value = now;
    TestBindings.bind(
        scope, source.field(), source.testClass(), now != null ? () -> now : this::readEarly);
    if (setting != null && now != null) {
      // For points of other types, and placeholders. For its own type, the bound object wins.
      scope.registerSettings(Map.of(setting, now)).priority(Integer.MIN_VALUE + 1).replacing();
    }
    return true;
  }

  /** Serves a set-up method that assigns the field and then creates what needs it. */
  private Object readEarly() {
    Object now = source.get();
    if (now == null) {
      throw new ExtensionConfigurationException(
          "The @Bind field " + source + " is needed and is still null. Assign it first.");
    }
    return now;
  }

  @Override
  public String toString() {
    return source.toString();
  }
}

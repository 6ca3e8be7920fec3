package dev.weft.internal.creation;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.resolve.Plan;
import java.lang.reflect.Array;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/** Puts the values of a plural plan into the collection that was asked for. */
final class Shapes {
  private Shapes() {}

  static Object collect(Plan plan, List<Object> values) {
    Dependency dependency = plan.dependency();
    return switch (dependency.form()) {
      case SET -> Collections.unmodifiableSet(new LinkedHashSet<>(values));
      case ARRAY -> toArray(dependency.selector().rawType().getComponentType(), values);
      case MAP -> toMap(plan.bindings(), values);
      default -> Collections.unmodifiableList(values);
    };
  }

  private static Object toArray(Class<?> elementType, List<Object> values) {
    Object array = Array.newInstance(elementType, values.size());
    for (int i = 0; i < values.size(); i++) {
      Array.set(array, i, values.get(i));
    }
    return array;
  }

  private static Map<String, Object> toMap(List<Binding> bindings, List<Object> values) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < values.size(); i++) {
      map.put(requireNonNull(bindings.get(i).qualifier().name()), values.get(i));
    }
    return Collections.unmodifiableMap(map);
  }
}

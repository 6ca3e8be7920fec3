package dev.weft.internal.settings;

import dev.weft.internal.types.Types;
import java.lang.reflect.Array;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How one type is made of settings. Each variant both binds itself and knows its keys. */
sealed interface Shape permits Shape.Plain, Shape.Maybe, Shape.Listed, Shape.Mapped, RecordShape {
  /** The value, or null if a problem has been noted or no record is to be constructed. */
  @Nullable Object bind(Section section, Binder binder);

  /** Whether any of its keys is set. */
  boolean isSet(Section section);

  /**
   * The nearest key that it reads, which is the given one if it reads that. Both are what follows
   * the shape's own key.
   */
  String nearestKey(String rest);

  /** Whether one setting can hold all of it. */
  default boolean isPlain() {
    return false;
  }

  /** A type that a setting converts to. */
  record Plain(Type type) implements Shape {
    @Override
    public @Nullable Object bind(Section section, Binder binder) {
      Setting setting = section.value();
      return setting == null ? binder.missing(section.key()) : binder.convert(setting, type);
    }

    @Override
    public boolean isSet(Section section) {
      return section.value() != null;
    }

    @Override
    public String nearestKey(String rest) {
      return "";
    }

    @Override
    public boolean isPlain() {
      return true;
    }
  }

  /** An {@code Optional}. */
  record Maybe(Shape content) implements Shape {
    @Override
    public @Nullable Object bind(Section section, Binder binder) {
      return isSet(section) ? Optional.ofNullable(content.bind(section, binder)) : Optional.empty();
    }

    @Override
    public boolean isSet(Section section) {
      return content.isSet(section);
    }

    @Override
    public String nearestKey(String rest) {
      return content.nearestKey(rest);
    }
  }

  /** A {@code List}, a {@code Collection}, a {@code Set} or an array. */
  record Listed(Type type, Shape element) implements Shape {
    @Override
    public @Nullable Object bind(Section section, Binder binder) {
      List<Section> elements = section.elements(element);
      if (elements == null && isPlain()) {
        return binder.missing(section.key());
      }
      List<Object> values = new ArrayList<>();
      for (Section each : elements == null ? List.<Section>of() : elements) {
        if (element instanceof RecordShape) {
          each.checkHasNoValue(element.nearestKey(""));
        }
        Object value = binder.bind(element, each);
        if (value != null) {
          values.add(value);
        }
      }
      return collect(values);
    }

    private Object collect(List<Object> values) {
      Class<?> raw = Types.erase(type);
      if (!raw.isArray()) {
        return raw == Set.class
            ? Collections.unmodifiableSet(new LinkedHashSet<>(values))
            : List.copyOf(values);
      }
      Object array = Array.newInstance(raw.getComponentType(), values.size());
      for (int i = 0; i < values.size(); i++) {
        Array.set(array, i, values.get(i));
      }
      return array;
    }

    @Override
    public boolean isSet(Section section) {
      return section.elements(element) != null;
    }

    @Override
    public String nearestKey(String rest) {
      int end = Section.indexLength(rest);
      if (end == 0) {
        return rest.isEmpty() || isPlain() ? "" : "[0]" + element.nearestKey(rest);
      }
      String inner = rest.substring(end);
      return rest.substring(0, end) + (inner.isEmpty() ? "" : element.nearestKey(inner));
    }

    @Override
    public boolean isPlain() {
      return element instanceof Plain;
    }
  }

  /** A {@code Map<String, T>}. */
  record Mapped(Shape value) implements Shape {
    @Override
    public @Nullable Object bind(Section section, Binder binder) {
      section.checkHasNoValue(".name" + value.nearestKey(""));
      Map<String, @Nullable Object> values = new LinkedHashMap<>();
      section
          .members(this::endOfName)
          .forEach((name, member) -> values.put(name, binder.bind(value, member)));
      return Collections.unmodifiableMap(values);
    }

    /** The name of a plain value may have dots, as that of a logger does. */
    private int endOfName(String rest) {
      String ends = value instanceof Plain ? "" : value.isPlain() ? "[" : ".[";
      int end = 1;
      while (end < rest.length() && ends.indexOf(rest.charAt(end)) < 0) {
        end++;
      }
      return end;
    }

    @Override
    public boolean isSet(Section section) {
      return section.value() != null
          || section.isWrittenEmpty()
          || !section.members(this::endOfName).isEmpty();
    }

    @Override
    public String nearestKey(String rest) {
      if (!rest.startsWith(".")) {
        return rest.isEmpty() ? "" : ".name" + value.nearestKey("");
      }
      int end = endOfName(rest);
      return rest.substring(0, end) + value.nearestKey(rest.substring(end));
    }
  }
}

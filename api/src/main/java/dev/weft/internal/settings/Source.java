package dev.weft.internal.settings;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import java.io.File;
import java.lang.reflect.Array;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One file or map as it is read: flattens nested values into settings, within the limits. */
final class Source {
  /** Stands for the line of something that has none. */
  static final int NO_LINE = 0;

  static final int MOST_LEVELS = 32;

  // Aliases and shared maps let a small source unfold into a huge one.
  private static final int MOST_VALUES = 100_000;
  private static final int MOST_CHARACTERS = 8_000_000;

  private final String label;
  private final Setting.Kind kind;
  private final Map<String, Setting> settings = new HashMap<>();
  private final List<Setting> written = new ArrayList<>();
  private int values;
  private long characters;
  private Setting.@Nullable EnclosingList list;

  /** A value of a file, with the line of its key. */
  static final class Located {
    final @Nullable Object value;
    final int line;

    Located(@Nullable Object value, int line) {
      this.value = value;
      this.line = line;
    }
  }

  Source(String label, Setting.Kind kind) {
    this.label = label;
    this.kind = kind;
  }

  Entries settings() {
    return new Entries(written);
  }

  void addAll(Map<?, ?> entries) {
    addEntries("", entries, NO_LINE, 1);
  }

  /** Adds a value and all that is nested in it. A null leaves the name unset. */
  void add(String name, @Nullable Object value, int line, int level) {
    if (value instanceof Located located) {
      add(name, located.value, located.line, level);
      return;
    }
    String text = textOf(value);
    values++;
    characters += name.length() + (text == null ? 0 : text.length());
    checkLimits(values, level, line);
    if (text != null) {
      put(new Setting(name, origin(line), kind, text, null, list), line);
    } else if (value instanceof Map<?, ?> entries) {
      int before = written.size();
      addEntries(name + ".", entries, line, level + 1);
      if (written.size() == before) {
        written.add(new Setting(name, origin(line), Setting.Kind.EMPTY_SECTION, "", null, list));
      }
    } else if (value != null) {
      addList(name, elementsOf(name, value, line), line, level);
    }
  }

  private void addEntries(String prefix, Map<?, ?> entries, int line, int level) {
    for (Map.Entry<?, ?> entry : entries.entrySet()) {
      String key = textOf(entry.getKey());
      if (key == null || key.isEmpty()) {
        throw badKey(entry.getValue() instanceof Located located ? located.line : line);
      }
      add(prefix + key, entry.getValue(), line, level);
    }
    // The defaults of a Properties are not among its entries.
    if (entries instanceof Properties properties) {
      for (String key : properties.stringPropertyNames()) {
        if (!properties.containsKey(key)) {
          add(prefix + key, properties.getProperty(key), line, level);
        }
      }
    }
  }

  /** A list of plain values is one setting. Any other list gives each element an index. */
  private void addList(String name, List<?> elements, int line, int level) {
    List<String> texts = new ArrayList<>();
    for (Object element : elements) {
      if (element == null) {
        throw refuse(
            line,
            "The list " + Text.quote(name) + " has a null element",
            "remove it, or write \"\" for an empty text");
      }
      String text = textOf(element);
      if (text != null) {
        texts.add(text);
      }
    }
    if (texts.size() < elements.size()) {
      addByIndex(name, elements, line, level);
      return;
    }
    for (String text : texts) {
      characters += text.length();
      checkLimits(++values, level, line);
    }
    put(new Setting(name, origin(line), kind, String.join(",", texts), texts, list), line);
  }

  private void addByIndex(String name, List<?> elements, int line, int level) {
    Setting.EnclosingList outer = list;
    list = outer != null ? outer : new Setting.EnclosingList(name);
    for (int i = 0; i < elements.size(); i++) {
      int before = written.size();
      add(name + "[" + i + "]", elements.get(i), line, level + 1);
      if (written.size() == before) {
        // An element that sets nothing still has its place in the list.
        add(name + "[" + i + "]", Map.of(), line, level + 1);
      }
    }
    list = outer;
  }

  /** Adds a setting that has an origin of its own. */
  void add(Setting setting, int length) {
    characters += setting.name().length() + length;
    checkLimits(++values, 0, NO_LINE);
    put(setting, NO_LINE);
  }

  private void put(Setting setting, int line) {
    Setting first = settings.putIfAbsent(setting.name(), setting);
    if (first != null) {
      throw duplicate(setting.name(), first.origin(), line);
    }
    written.add(setting);
  }

  private List<?> elementsOf(String name, Object value, int line) {
    if (value instanceof Collection<?> collection) {
      checkLimits(collection.size(), 0, line);
      return new ArrayList<>(collection);
    }
    if (!value.getClass().isArray()) {
      throw refuse(
          line,
          "Setting " + Text.quote(name) + " is a " + value.getClass().getName(),
          "give its text, or register the object itself under that name");
    }
    checkLimits(Array.getLength(value), 0, line);
    List<Object> elements = new ArrayList<>();
    for (int i = 0; i < Array.getLength(value); i++) {
      elements.add(Array.get(value, i));
    }
    return elements;
  }

  /** The text of a plain value, else null. */
  private static @Nullable String textOf(@Nullable Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    if (value instanceof char[] characters) {
      return new String(characters);
    }
    if (value instanceof CharSequence
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof Character
        || value instanceof Duration
        || value instanceof Path
        || value instanceof File
        || value instanceof URI
        || value instanceof URL
        || value instanceof UUID) {
      return value.toString();
    }
    return null;
  }

  void checkLimits(int valuesSoFar, int level, int line) {
    if (level > MOST_LEVELS) {
      throw tooDeep(line);
    }
    if (valuesSoFar > MOST_VALUES || characters > MOST_CHARACTERS) {
      throw refuse(
          line,
          "The settings unfold to more than 100,000 values or 8,000,000 characters",
          "split them, or repeat less through aliases");
    }
  }

  InjectionException tooDeep(int line) {
    return refuse(
        line,
        "The settings are nested more than " + MOST_LEVELS + " levels deep",
        "flatten them, and let nothing contain itself");
  }

  InjectionException badKey(int line) {
    return refuse(line, "A key is empty or is not text", "give each value a name");
  }

  InjectionException duplicate(String name, String firstOrigin, int line) {
    return report(line, "Key " + Text.quote(name) + " is given twice")
        .with("first in", firstOrigin)
        .fix("keep one; to override a value, register a second source with a lower priority number")
        .toException();
  }

  InjectionException refuse(int line, String fault, String fix) {
    return report(line, fault).fix(fix).toException();
  }

  private Report report(int line, String fault) {
    return new Report(ErrorCode.BAD_SETTING, fault + ", in " + origin(line));
  }

  String origin(int line) {
    return line == NO_LINE ? label : label + ":" + line;
  }
}

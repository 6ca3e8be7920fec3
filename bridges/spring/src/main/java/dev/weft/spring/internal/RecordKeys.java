package dev.weft.spring.internal;

import dev.weft.Settings;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;

/** The keys that a settings record reads, down to its maps and lists. */
final class RecordKeys {
  private RecordKeys() {}

  /** The spellings of one key. The first has hyphens. */
  record Key(List<String> spellings, boolean isMap) {}

  static List<Key> of(Class<?> record) {
    String prefix = record.getAnnotation(Settings.class).value();
    List<Key> keys = new ArrayList<>();
    add(record, List.of(prefix), new HashSet<>(), keys);
    return keys;
  }

  private static void add(
      Class<?> type, List<String> spellings, Set<Class<?>> outer, List<Key> keys) {
    if (!type.isRecord()) {
      keys.add(new Key(spellings, type == Map.class));
    } else if (outer.add(type)) {
      for (RecordComponent component : type.getRecordComponents()) {
        ResolvableType declared = ResolvableType.forType(component.getGenericType());
        boolean isOptional = component.getType() == Optional.class;
        Class<?> content = (isOptional ? declared.getGeneric() : declared).toClass();
        add(content, extended(spellings, component.getName()), outer, keys);
      }
      outer.remove(type);
    }
  }

  private static List<String> extended(List<String> sections, String name) {
    String hyphens =
        name.replaceAll("([\\p{Ll}\\d]|\\p{Lu}(?=\\p{Lu}\\p{Ll}{2}))(?=\\p{Lu})", "$1-")
            .toLowerCase(Locale.ROOT);
    return sections.stream()
        .map(section -> section.isEmpty() ? "" : section + ".")
        .flatMap(start -> Stream.of(hyphens, name).distinct().map(start::concat))
        .toList();
  }
}

package dev.weft.internal.settings;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record, whose components are keys. */
record RecordShape(Class<?> type, MethodHandle constructor, List<Part> parts) implements Shape {
  /** One component. */
  record Part(
      String name,
      Type type,
      List<String> spellings,
      Shape shape,
      @Nullable String fallback,
      boolean nullable,
      boolean hasDefaultArgument) {}

  @Override
  public @Nullable Object bind(Section section, Binder binder) {
    int start = binder.mark();
    List<@Nullable Object> arguments = new ArrayList<>();
    for (Part part : parts) {
      arguments.add(binder.bind(part, section.component(part.spellings())));
    }
    return binder.construct(this, section.key(), arguments, start);
  }

  @Override
  public boolean isSet(Section section) {
    return section.isWrittenEmpty()
        || parts.stream().anyMatch(part -> part.shape().isSet(section.component(part.spellings())));
  }

  @Override
  public String nearestKey(String rest) {
    int end = Math.min(1, rest.length());
    while (end < rest.length() && ".[".indexOf(rest.charAt(end)) < 0) {
      end++;
    }
    String nearest = "";
    int fewest = Integer.MAX_VALUE;
    for (Part part : parts) {
      String tail = part.shape().nearestKey(rest.substring(end));
      for (String spelling : part.spellings()) {
        String key = "." + spelling + tail;
        int typos = key.equals(rest) ? -1 : Spelling.typos(key, rest);
        if (end == spelling.length() + 1 && rest.startsWith(spelling, 1)) {
          // The fault is further down, unless another component is all but the whole key.
          typos = Math.min(typos, 2);
        }
        if (typos < fewest) {
          nearest = key;
          fewest = typos;
        }
      }
    }
    return nearest;
  }
}

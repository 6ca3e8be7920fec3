package dev.weft.agent.internal.program;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a source map (JSR 45). Kotlin numbers inlined code past the end of the class's file. */
final class SourceMaps {
  /** A line, its file, and the output lines that stand for it. */
  private static final Pattern MAPPING =
      Pattern.compile("(?m)^(\\d{1,9})#(\\d+)(?:,(\\d{1,9}))?:(\\d{1,9})(?:,(\\d{1,9}))?$");

  private SourceMaps() {}

  /**
   * The last section gives the call of an inlined function. The one before gives the lambda in a
   * class that was copied from a library's function.
   */
  static Position translate(Position recorded, @Nullable String map) {
    String[] sections = map == null ? new String[0] : map.split("(?m)^\\*S ");
    for (int i = sections.length - 1; i > 0; i--) {
      for (Matcher entry = MAPPING.matcher(sections[i]); entry.find(); ) {
        long offset = recorded.line() - Long.parseLong(entry.group(4));
        long step = countIn(entry.group(5));
        if (offset >= 0 && offset < countIn(entry.group(3)) * step) {
          Matcher file =
              Pattern.compile("(?m)^\\+ " + entry.group(2) + " (.+)").matcher(sections[i]);
          return new Position(
              file.find() ? file.group(1) : recorded.file(),
              Integer.parseInt(entry.group(1)) + (int) (offset / step));
        }
      }
    }
    return recorded;
  }

  private static long countIn(@Nullable String number) {
    return number == null ? 1 : Long.parseLong(number);
  }
}

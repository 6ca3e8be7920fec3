package dev.weft.internal.settings;

import java.io.IOException;
import java.io.StringReader;
import java.util.Properties;

/**
 * Hands each entry to {@link Properties} on its own, because that class keeps no line numbers, lets
 * the last of two keys win, keeps trailing spaces and drops a backslash that it does not know.
 */
final class PropertiesFormat {
  private PropertiesFormat() {}

  static void read(String text, Source source) {
    String[] lines = text.split("\n", -1);
    int next = 0;
    while (next < lines.length) {
      int firstLine = next + 1;
      if (holdsNoEntry(lines[next])) {
        next++;
        continue;
      }
      StringBuilder entry = new StringBuilder();
      boolean continues = true;
      while (continues && next < lines.length) {
        String written = lines[next++];
        String line = withoutTrailingSpace(written);
        continues = endsInEscape(line, next, source);
        if (continues && line.length() < written.length()) {
          if (next < lines.length && mayContinueAnEntry(lines[next])) {
            throw source.refuse(
                next,
                "A backslash and a space end the line",
                "remove the space to continue the line, or write \\u0020 to keep it");
          }
          line = written.substring(0, line.length() + 1);
          continues = false;
        }
        entry.append(line).append('\n');
      }
      add(entry.toString(), firstLine, source);
    }
  }

  static boolean holdsNoEntry(String line) {
    int start = 0;
    while (start < line.length() && isSpace(line.charAt(start))) {
      start++;
    }
    return start == line.length() || line.charAt(start) == '#' || line.charAt(start) == '!';
  }

  private static String withoutTrailingSpace(String line) {
    int end = line.length();
    while (end > 0 && isSpace(line.charAt(end - 1))) {
      end--;
    }
    return line.substring(0, end);
  }

  /** {@link String#strip} also takes control characters, which in this format are text. */
  private static boolean isSpace(char c) {
    return c == '\t' || c == '\f' || (c >= ' ' && Character.isWhitespace(c));
  }

  private static boolean mayContinueAnEntry(String line) {
    return !holdsNoEntry(line) && (isSpace(line.charAt(0)) || !line.contains("="));
  }

  /** Whether the last character is a backslash with nothing to escape. Checks the other escapes. */
  private static boolean endsInEscape(String line, int number, Source source) {
    for (int i = line.indexOf('\\'); i >= 0; i = line.indexOf('\\', i + 2)) {
      if (i == line.length() - 1) {
        return true;
      }
      char escaped = line.charAt(i + 1);
      if (Character.isLetterOrDigit(escaped) && "tnrfu".indexOf(escaped) < 0) {
        throw badEscape(number, source);
      }
    }
    return false;
  }

  private static void add(String entry, int line, Source source) {
    Properties parsed = new Properties();
    try {
      parsed.load(new StringReader(entry));
    } catch (IOException | IllegalArgumentException malformedUnicodeEscape) {
      throw badEscape(line, source);
    }
    for (String name : parsed.stringPropertyNames()) {
      if (name.isEmpty()) {
        throw source.badKey(line);
      }
      source.add(name, parsed.getProperty(name), line, 1);
    }
  }

  private static RuntimeException badEscape(int line, Source source) {
    return source.refuse(
        line, "A backslash starts no known escape", "write \\\\ for a backslash, or / in a path");
  }
}

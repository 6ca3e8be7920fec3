package dev.weft.internal.settings;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Respells JSON, line for line, as the YAML 1.1 that means the same. The two differ in tabs,
 * escapes and raw characters, and YAML would give a meaning to much that is a slip in JSON.
 */
final class JsonFormat {
  private static final Pattern LITERAL =
      Pattern.compile("true|false|null|-?\\d+(\\.\\d+)?(e[+-]?\\d+)?", Pattern.CASE_INSENSITIVE);

  /** Decoded text never holds a zero. */
  private static final char END = 0;

  private final String json;
  private final Matcher literal;
  private final Source source;
  private final StringBuilder yaml = new StringBuilder();
  private int position;

  private JsonFormat(String json, Source source) {
    this.json = json;
    this.literal = LITERAL.matcher(json);
    this.source = source;
  }

  static String toYaml(String json, Source source) {
    return new JsonFormat(json, source).respell();
  }

  private String respell() {
    copyValue(0);
    if (skipSpace() != END) {
      throw malformed();
    }
    return yaml.toString();
  }

  private void copyValue(int level) {
    if (level > Source.MOST_LEVELS) {
      throw source.tooDeep(Encoding.lineAt(json, position));
    }
    char first = skipSpace();
    if (first == '{' || first == '[') {
      copyMembers(first == '{' ? '}' : ']', level + 1);
    } else if (first == '"') {
      copyString();
    } else if (literal.region(position, json.length()).lookingAt()) {
      yaml.append(literal.group());
      position = literal.end();
    } else {
      throw malformed();
    }
  }

  private void copyMembers(char closer, int level) {
    yaml.append(json.charAt(position++));
    while (skipSpace() != closer) {
      if (closer == '}') {
        expect('"');
        copyString();
        // YAML wants the colon on its key's line.
        yaml.append(": ");
        expect(':');
        position++;
      }
      copyValue(level);
      if (skipSpace() != closer) {
        expect(',');
        yaml.append(json.charAt(position++));
      }
    }
    yaml.append(json.charAt(position++));
  }

  private void expect(char wanted) {
    if (skipSpace() != wanted) {
      throw malformed();
    }
  }

  /** Returns the next character that is not white space, without consuming it. */
  private char skipSpace() {
    for (; position < json.length(); position++) {
      char c = json.charAt(position);
      if (c == '\n') {
        yaml.append(c);
      } else if (c != ' ' && c != '\t') {
        return c;
      }
    }
    return END;
  }

  private void copyString() {
    yaml.append('"');
    for (char c = nextInString(); c != '"'; c = nextInString()) {
      if (c == '\\') {
        char escaped = nextInString();
        if ("\"\\/bfnrtu".indexOf(escaped) < 0) {
          throw malformed();
        }
        yaml.append(escaped == '/' ? "" : "\\").append(escaped);
      } else if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029 || c >= 0xD800) {
        yaml.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
      } else {
        yaml.append(c);
      }
    }
    yaml.append('"');
    position++;
  }

  private char nextInString() {
    if (++position == json.length() || json.charAt(position) == '\n') {
      throw malformed();
    }
    return json.charAt(position);
  }

  private RuntimeException malformed() {
    return source.refuse(
        Encoding.lineAt(json, position),
        "The text is not valid JSON",
        "look for a missing comma or double quote, a comment, or a backslash that is not doubled");
  }
}

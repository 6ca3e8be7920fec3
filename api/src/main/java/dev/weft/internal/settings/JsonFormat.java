package dev.weft.internal.settings;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Respells JSON, line for line, as the YAML 1.1 that means the same. The two differ in tabs,
 * escapes and raw characters, and YAML would give a meaning to much that is a slip in JSON.
 */
final class JsonFormat {
  private static final Pattern LITERAL =
      Pattern.compile(
          "(?:true|false|null|-?\\d++(?:\\.\\d++)?+(?:e[+-]?\\d++)?+)", Pattern.CASE_INSENSITIVE);

  private final String json;
  private final Source source;
  private final StringBuilder yaml = new StringBuilder();
  private int position;

  private JsonFormat(String json, Source source) {
    this.json = json;
    this.source = source;
  }

  static String toYaml(String json, Source source) {
    return new JsonFormat(json, source).respell();
  }

  private String respell() {
    Matcher literal = LITERAL.matcher(json);
    // The last token: its punctuation, a quote for a string, or 0 for a literal.
    char last = '[';
    int endOfLast = 0;
    while (position < json.length()) {
      char c = json.charAt(position);
      if (c == ' ' || c == '\t' || c == '\n') {
        yaml.append(c == '\n' ? c : ' ');
        position++;
        continue;
      }
      if (c == ':' && last == '"') {
        // YAML wants the colon on its key's line.
        yaml.insert(endOfLast, ": ");
        position++;
      } else if (c == ',' || c == '}' || c == ']' ? last != ':' : c == '{' || c == '[') {
        yaml.append(c);
        position++;
      } else if (c == '"' && "{[,:".indexOf(last) >= 0) {
        copyString();
      } else if ("[,:".indexOf(last) >= 0 && literal.region(position, json.length()).lookingAt()) {
        yaml.append(literal.group());
        position = literal.end();
        c = '0';
      } else {
        throw malformed();
      }
      last = c;
      endOfLast = yaml.length();
    }
    return yaml.toString();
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

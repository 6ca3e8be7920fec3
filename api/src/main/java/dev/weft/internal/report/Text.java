package dev.weft.internal.report;

/** Keeps users' text from breaking the layout of a message. */
public final class Text {
  private static final int LONGEST_LINE = 500;
  private static final String GAP = " ... ";

  private Text() {}

  /** The text as a Java string literal. */
  public static String quote(String text) {
    return '"' + oneLine(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  /** The text with line breaks and whatever is invisible written as Java escapes. */
  public static String oneLine(String text) {
    StringBuilder line = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int c = text.codePointAt(i);
      if (c == '\n' || c == '\r' || c == '\t') {
        line.append(c == '\n' ? "\\n" : c == '\r' ? "\\r" : "\\t");
      } else if (isVisible(c)) {
        line.appendCodePoint(c);
      } else {
        for (char unit : Character.toChars(c)) {
          line.append(String.format("\\u%04x", (int) unit));
        }
      }
    }
    return line.toString();
  }

  /** The text as one line of bounded length, with its middle left out if need be. */
  public static String clipped(String text) {
    String line = oneLine(text);
    if (line.length() <= LONGEST_LINE) {
      return line;
    }
    int half = (LONGEST_LINE - GAP.length()) / 2;
    int tail = line.length() - half;
    return line.substring(0, Character.isLowSurrogate(line.charAt(half)) ? half - 1 : half)
        + GAP
        + line.substring(Character.isLowSurrogate(line.charAt(tail)) ? tail + 1 : tail);
  }

  private static boolean isVisible(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL, Character.FORMAT, Character.SURROGATE, Character.UNASSIGNED -> false;
      default -> c == ' ' || !Character.isSpaceChar(c);
    };
  }
}

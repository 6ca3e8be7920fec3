package dev.weft.internal.settings;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * The white space on which SnakeYAML and the specification part. The specification lets a tab
 * separate tokens and the parser does not, so such tabs become spaces; those of a value stay.
 */
final class YamlWhitespace {
  /** Stands for a character that is left out. Decoded text never holds a zero. */
  private static final int DROPPED = 0;

  /** Code points, which is what the parser's positions count. */
  private final int[] text;

  private record Scalar(int start, int end, ScalarStyle style, String value) {
    boolean isQuoted() {
      return style == ScalarStyle.SINGLE_QUOTED || style == ScalarStyle.DOUBLE_QUOTED;
    }

    boolean isBlock() {
      return style == ScalarStyle.LITERAL || style == ScalarStyle.FOLDED;
    }
  }

  private YamlWhitespace(String yaml) {
    text = yaml.codePoints().toArray();
  }

  /** The same document, line for line, as the parser can read it. */
  static String normalize(String yaml, LoaderOptions options, Source source) {
    if (yaml.chars().noneMatch(c -> c == '\t' || isUnicodeBreak(c))) {
      return yaml;
    }
    YamlWhitespace document = new YamlWhitespace(yaml);
    List<Scalar> scalars = List.of();
    // The first round can end a block too soon, since it does not see a first line of only a tab.
    for (int round = 0; round < 2; round++) {
      scalars = scalarsOf(document.respell(scalars).replace((char) DROPPED, '\n'), options);
    }
    document.refuseUnicodeBreaks(scalars, source);
    return document.respell(scalars).replace(String.valueOf((char) DROPPED), "");
  }

  /** Those before the first error, which is reported when the document is read. */
  private static List<Scalar> scalarsOf(String yaml, LoaderOptions options) {
    List<Scalar> scalars = new ArrayList<>();
    int depth = 0;
    try {
      Parser parser = new ParserImpl(new StreamReader(yaml), options);
      while (parser.peekEvent() != null && depth <= 2 * Source.MOST_LEVELS) {
        Event event = parser.getEvent();
        if (event instanceof ScalarEvent scalar) {
          int start = event.getStartMark().getIndex();
          int end = event.getEndMark().getIndex();
          scalars.add(new Scalar(start, end, scalar.getScalarStyle(), scalar.getValue()));
        } else if (event.is(Event.ID.MappingStart) || event.is(Event.ID.SequenceStart)) {
          depth++;
        } else if (event.is(Event.ID.MappingEnd) || event.is(Event.ID.SequenceEnd)) {
          depth--;
        }
      }
      return scalars;
    } catch (YAMLException | IllegalArgumentException malformed) {
      return scalars;
    }
  }

  /** The text at its own length, with no tab outside the scalars but those that indent. */
  private String respell(List<Scalar> scalars) {
    BitSet content = new BitSet();
    for (Scalar scalar : scalars) {
      markContent(scalar, content);
    }
    StringBuilder respelled = new StringBuilder(text.length);
    for (int start = 0; start < text.length; start = endOfLine(start) + 1) {
      int end = endOfLine(start);
      int first = skip(start, " \t");
      for (int i = start; i <= end && i < text.length; i++) {
        if (content.get(i) || i == end) {
          respelled.appendCodePoint(text[i]);
        } else if (first == end) {
          respelled.appendCodePoint(DROPPED);
        } else {
          boolean separates = text[i] == '\t' && (i > first || text[first] == '#');
          respelled.appendCodePoint(separates ? ' ' : text[i]);
        }
      }
    }
    return respelled.toString();
  }

  private void markContent(Scalar scalar, BitSet content) {
    int start = afterProperties(scalar);
    if (!scalar.isBlock() && !scalar.isQuoted()) {
      // A plain scalar's blank lines count, but not what is on them.
      for (int line = start; line < scalar.end(); line = lineEndIn(scalar, line) + 1) {
        content.set(Math.min(skip(line, " \t"), scalar.end()), lineEndIn(scalar, line));
      }
    } else if (scalar.isQuoted()) {
      content.set(start, scalar.end());
    } else {
      int body = endOfLine(start) + 1;
      int indent = Math.min(indentOf(scalar, body), indentBeforeLeadingTab(start, body));
      for (int line = body; line < scalar.end(); line = endOfLine(line) + 1) {
        if (skip(line, " ") - line >= indent) {
          content.set(line, endOfLine(line));
        }
      }
    }
  }

  /** A scalar's position includes its tag and its anchor. */
  private int afterProperties(Scalar scalar) {
    int i = scalar.start();
    while (i < scalar.end() && (text[i] == '!' || text[i] == '&' || text[i] == '#')) {
      int end = text[i] == '#' ? endOfLine(i) : i;
      while (end < text.length && " \t\n".indexOf(text[end]) < 0) {
        end++;
      }
      i = skip(end, " \t\n");
    }
    return Math.min(i, scalar.end());
  }

  /** The spaces before a block's first line of text, less those that are part of the value. */
  private int indentOf(Scalar block, int body) {
    int first = skip(body, " \t\n");
    if (first >= block.end()) {
      return 1;
    }
    int line = startOfLine(first);
    String value = block.value();
    int inValue = 0;
    while (inValue < value.length() && " \t\n".indexOf(value.charAt(inValue)) >= 0) {
      inValue++;
    }
    return first - line - (inValue - value.lastIndexOf('\n', inValue - 1) - 1);
  }

  /** A tab is text, so a block's first line sets its indentation even if it holds nothing else. */
  private int indentBeforeLeadingTab(int header, int body) {
    int tab = skip(body, " \n");
    boolean stated = skip(header, "|>+-123456789") > skip(header, "|>+-");
    if (stated || tab >= text.length || text[tab] != '\t') {
      return Integer.MAX_VALUE;
    }
    int indent = tab - startOfLine(tab);
    int outer = skip(startOfLine(header), " -") - startOfLine(header);
    return indent > outer ? indent : Integer.MAX_VALUE;
  }

  /** They end a line in YAML 1.1 and are text in 1.2. The two agree only inside a quoted word. */
  private void refuseUnicodeBreaks(List<Scalar> scalars, Source source) {
    BitSet quoted = new BitSet();
    for (Scalar scalar : scalars) {
      quoted.set(afterProperties(scalar), scalar.end(), scalar.isQuoted());
    }
    int line = 1;
    for (int i = 0; i < text.length; i++) {
      line += text[i] == '\n' ? 1 : 0;
      if (isUnicodeBreak(text[i])
          && (text[i] == 0x85 || !quoted.get(i) || text[i - 1] <= ' ' || text[i + 1] <= ' ')) {
        throw source.refuse(
            line,
            "A Unicode line separator may or may not end the line",
            "remove it, or write \\N, \\L or \\P inside double quotes");
      }
    }
  }

  private static boolean isUnicodeBreak(int c) {
    return c == 0x85 || c == 0x2028 || c == 0x2029;
  }

  private int lineEndIn(Scalar scalar, int from) {
    int i = from;
    while (i < scalar.end() && text[i] != '\n') {
      i++;
    }
    return i;
  }

  private int startOfLine(int from) {
    int i = from;
    while (i > 0 && text[i - 1] != '\n') {
      i--;
    }
    return i;
  }

  private int endOfLine(int from) {
    int i = from;
    while (i < text.length && text[i] != '\n') {
      i++;
    }
    return i;
  }

  private int skip(int from, String characters) {
    int i = from;
    while (i < text.length && characters.indexOf(text[i]) >= 0) {
      i++;
    }
    return i;
  }
}

package dev.weft.internal.settings;

import dev.weft.internal.settings.Source.Located;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.comments.CommentLine;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * Reads YAML as maps, lists and the text of scalars. It stops at SnakeYAML's nodes, so no tag
 * constructs anything. Only this class and {@link YamlWhitespace} need the optional parser.
 */
final class YamlFormat {
  private static final List<Tag> DATA_TAGS =
      List.of(Tag.MAP, Tag.SEQ, Tag.STR, Tag.INT, Tag.FLOAT, Tag.BOOL, Tag.TIMESTAMP, Tag.MERGE);
  private static final List<String> NULLS = List.of("", "~", "null", "Null", "NULL");

  private final Source source;
  private int values;

  private YamlFormat(Source source) {
    this.source = source;
  }

  static Map<?, ?> read(String text, Source source) {
    YamlFormat format = new YamlFormat(source);
    Node document = format.onlyDocument(text);
    return document == null ? Map.of() : format.entriesOf(document, 0);
  }

  /** The parser's exceptions quote the input, so only their positions are passed on. */
  private @Nullable Node onlyDocument(String written) {
    LoaderOptions options = new LoaderOptions();
    options.setNestingDepthLimit(Source.MOST_LEVELS);
    // What counts is the size that aliases unfold to, and that is checked as they unfold.
    options.setMaxAliasesForCollections(Integer.MAX_VALUE);
    options.setCodePointLimit(Integer.MAX_VALUE);
    String text = YamlWhitespace.normalize(written, options, source);
    StreamReader reader = new StreamReader(text);
    Node only = null;
    try {
      Composer composer = new TextComposer(new ParserImpl(reader, options), options);
      while (composer.checkNode()) {
        Node document = composer.getNode();
        if (isNull(document)) {
          continue;
        }
        if (only != null) {
          throw source.refuse(
              lineOf(document),
              "A second document starts",
              "give each document a file of its own, and layer them by priority");
        }
        only = document;
      }
      return only;
    } catch (MarkedYAMLException e) {
      throw malformed(e);
    } catch (ReaderException e) {
      throw source.refuse(
          Encoding.lineAt(text, text.indexOf(e.getCodePoint())),
          "A character is not printable",
          "remove it, or write it as an escape inside double quotes");
    } catch (YAMLException | IllegalArgumentException e) {
      int line = reader.getLine() + 1;
      throw String.valueOf(e.getMessage()).startsWith("Nesting Depth")
          ? source.tooDeep(line)
          : malformed(line, "");
    }
  }

  private RuntimeException malformed(MarkedYAMLException e) {
    Mark problem = e.getProblemMark();
    Mark context = e.getContextMark();
    int line = problem == null ? Source.NO_LINE : problem.getLine() + 1;
    return context == null || context.getLine() + 1 == line
        ? malformed(line, "")
        : malformed(line, " in the part that starts on line " + (context.getLine() + 1));
  }

  private RuntimeException malformed(int line, String where) {
    return source.refuse(
        line,
        "The syntax is wrong" + where,
        "check brackets, quotes and indentation (no tabs); quote a value that holds : # * ! or @");
  }

  private @Nullable Object valueOf(Node node, int level) {
    source.checkLimits(++values, level, lineOf(node));
    if (!DATA_TAGS.contains(node.getTag()) && !isNull(node)) {
      throw source.refuse(
          lineOf(node),
          "A tag is not plain data",
          "remove it, or quote a value that starts with !");
    }
    if (node instanceof ScalarNode scalar) {
      return isNull(node) ? null : scalar.getValue();
    }
    if (node instanceof SequenceNode sequence) {
      List<@Nullable Object> elements = new ArrayList<>();
      for (Node element : sequence.getValue()) {
        elements.add(valueOf(element, level + 1));
      }
      return elements;
    }
    return entriesOf(node, level);
  }

  private Map<String, Located> entriesOf(Node node, int level) {
    source.checkLimits(values, level, lineOf(node));
    if (!(node instanceof MappingNode mapping)) {
      throw source.refuse(
          lineOf(node), "Keys and values were expected", "write each setting as key: value");
    }
    Map<String, Located> entries = new LinkedHashMap<>();
    List<Node> merged = new ArrayList<>();
    for (NodeTuple entry : mapping.getValue()) {
      Node value = entry.getValueNode();
      int line = lineOf(entry.getKeyNode());
      if (!(entry.getKeyNode() instanceof ScalarNode key)) {
        throw source.badKey(line);
      }
      if (key.getTag().equals(Tag.MERGE)) {
        merged.addAll(value instanceof SequenceNode several ? several.getValue() : List.of(value));
        continue;
      }
      Located first = entries.put(key.getValue(), new Located(valueOf(value, level + 1), line));
      if (first != null) {
        throw source.duplicate(key.getValue(), source.origin(first.line), line);
      }
    }
    for (Node defaults : merged) {
      values++;
      for (Map.Entry<String, Located> entry : entriesOf(defaults, level + 1).entrySet()) {
        entries.putIfAbsent(entry.getKey(), entry.getValue());
      }
    }
    return entries;
  }

  private static boolean isNull(Node node) {
    return node.getTag().equals(Tag.NULL)
        && node instanceof ScalarNode scalar
        && NULLS.contains(scalar.getValue());
  }

  /** Makes a scalar with the tag {@code !} a text, as the specification does. */
  private static final class TextComposer extends Composer {
    TextComposer(Parser parser, LoaderOptions options) {
      super(parser, new Resolver(), options);
    }

    @Override
    protected Node composeScalarNode(@Nullable String anchor, List<CommentLine> comments) {
      boolean text = "!".equals(((ScalarEvent) parser.peekEvent()).getTag());
      Node node = super.composeScalarNode(anchor, comments);
      if (text) {
        node.setTag(Tag.STR);
      }
      return node;
    }
  }

  private static int lineOf(Node node) {
    return node.getStartMark().getLine() + 1;
  }
}

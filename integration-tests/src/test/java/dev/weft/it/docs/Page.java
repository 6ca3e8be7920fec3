package dev.weft.it.docs;

import dev.weft.it.harness.Folders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** A Markdown file. */
record Page(Path file) {
  private static final Parser PARSER =
      Parser.builder().includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES).build();

  /** The README and the manual. */
  static List<Page> all() {
    return Stream.concat(
            Folders.childrenOf(Folders.PROJECT).stream(),
            Folders.filesIn(Folders.PROJECT.resolve("docs"), "").stream())
        .filter(file -> file.toString().endsWith(".md"))
        .map(Page::new)
        .toList();
  }

  /** The elements of a kind, in the order of the text. */
  <T extends Node> List<T> find(Class<T> kind) {
    return within(PARSER.parse(Folders.read(file)), kind);
  }

  static <T extends Node> List<T> within(Node parent, Class<T> kind) {
    List<T> found = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
      if (kind.isInstance(child)) {
        found.add(kind.cast(child));
      }
      found.addAll(within(child, kind));
    }
    return found;
  }

  String placeOf(Node element) {
    int line = element.getSourceSpans().get(0).getLineIndex() + 1;
    return file.getFileName() + ":" + line;
  }
}

package dev.weft.it.docs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Folders;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.commonmark.node.Code;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinksTest {
  @Test
  void everyRelativeLinkAndImageLeadsToAFileAndItsHeading() {
    assertThat(Page.all()).isNotEmpty().flatMap(LinksTest::brokenLinks).isEmpty();
  }

  @Test
  void aMissingFileOrHeadingIsFound(@TempDir Path folder) {
    String text =
        """
        # `@Bind` and `Scope.inert()`
        # Limits
        # Limits
        [sound](#bind-and-scopeinert) [sound](page.md#limits-1) [sound](https://example.com/a.md)
        [broken](page.md#limits-2) [broken](other.md)
        ![broken](graph.svg)
        """;

    assertThat(brokenLinks(new Page(Folders.write(folder.resolve("page.md"), text))))
        .containsExactly("page.md:5 page.md#limits-2", "page.md:5 other.md", "page.md:6 graph.svg");
  }

  private static List<String> brokenLinks(Page page) {
    List<String> broken = new ArrayList<>();
    for (Node element : page.find(Node.class)) {
      if (element instanceof Link link && !resolves(page, link.getDestination())) {
        broken.add(page.placeOf(link) + " " + link.getDestination());
      } else if (element instanceof Image image && !resolves(page, image.getDestination())) {
        broken.add(page.placeOf(image) + " " + image.getDestination());
      }
    }
    return broken;
  }

  private static boolean resolves(Page page, String destination) {
    URI link = URI.create(destination);
    if (link.isAbsolute()) {
      return true;
    }
    Path file = link.getPath().isEmpty() ? page.file() : page.file().resolveSibling(link.getPath());
    boolean toHeading = link.getFragment() != null && file.toString().endsWith(".md");
    return Files.exists(file)
        && (!toHeading || anchorsOf(new Page(file)).contains(link.getFragment()));
  }

  /** Anchors as GitHub derives them from headings. */
  private static List<String> anchorsOf(Page page) {
    List<String> anchors = new ArrayList<>();
    Map<String, Integer> uses = new HashMap<>();
    for (Heading heading : page.find(Heading.class)) {
      String anchor =
          Page.within(heading, Node.class).stream()
              .map(LinksTest::textOf)
              .collect(joining())
              .toLowerCase(Locale.ROOT)
              .replaceAll("[^\\p{L}\\p{N}_ -]", "")
              .replace(' ', '-');
      int earlier = uses.merge(anchor, 1, Integer::sum) - 1;
      anchors.add(earlier == 0 ? anchor : anchor + "-" + earlier);
    }
    return anchors;
  }

  private static String textOf(Node element) {
    if (element instanceof Code code) {
      return code.getLiteral();
    }
    return element instanceof Text text ? text.getLiteral() : "";
  }
}

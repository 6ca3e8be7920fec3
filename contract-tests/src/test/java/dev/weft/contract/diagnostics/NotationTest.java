package dev.weft.contract.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Graph;
import dev.weft.Key;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class NotationTest {
  private static final String AWKWARD = "a\"]; <b>&amp;#35;\\N\n`*é*` direction TB";

  private final Graph sample = Main.graph(Scope.create());

  @Test
  void theTextFormMatchesItsGoldenFileAndTheDocs() throws IOException {
    Golden.assertMatches("graph.txt", sample.toText());
    assertThat(Golden.page("graph.md")).contains("```text\n" + sample.toText() + "```");
    assertThat(sample).hasToString(sample.toText());
  }

  @Test
  void theDotFormMatchesItsGoldenFile() throws IOException {
    Golden.assertMatches("graph.dot", sample.toDot());
  }

  @Test
  void theMermaidFormMatchesItsGoldenFileAndTheDocs() throws IOException {
    Golden.assertMatches("graph.mmd", sample.toMermaid());
    assertThat(Golden.page("graph.md")).contains("```mermaid\n" + sample.toMermaid() + "```");
  }

  private static Graph named(String name) {
    Scope scope = Scope.create().child(name);
    scope.register(1).named(name);
    return scope.graph();
  }

  @Test
  void aNameStaysOnItsLineInTheTextForm() {
    String quoted = "\"a\\\"]; <b>&amp;#35;\\\\N\\n`*é*` direction TB\"";
    assertThat(named(AWKWARD).toText().lines().skip(1))
        .containsExactly(
            "scope " + quoted, "  Integer named " + quoted + " [singleton, priority 0]");
  }

  @Test
  void aNameStaysTextInDot() {
    String escaped =
        "&quot;a\\\\&quot;]; &lt;b&gt;&amp;amp;#35;\\\\\\\\N\\\\n`*é*` direction TB&quot;";
    assertThat(named(AWKWARD).toDot())
        .isEqualTo(named("plain").toDot().replace("&quot;plain&quot;", escaped))
        .contains("label=<scope " + escaped + ">;", "<td>Integer named " + escaped + "</td>");
  }

  @Test
  void aNameStaysTextInMermaid() {
    String escaped =
        "a#92;#quot;#93;#59; #60;b#62;#38;amp#59;#35;35#59;#92;#92;N#92;#8203;n#96;#42;é#42;#96; direction#32;TB";
    assertThat(named(AWKWARD).toMermaid())
        .isEqualTo(named("plain").toMermaid().replace("plain", escaped))
        .contains("[\"scope #quot;" + escaped + "#quot;\"]");
  }

  @Test
  void aNameBecomesNoFormulaOrIconInMermaid() {
    assertThat(named("$$x$$ fa:fa-car").toMermaid())
        .contains("#36;#8203;#36;#8203;x#36;#8203;#36;#8203; fa#58;#8203;fa-car");
  }

  static class Box<T> {}

  static class Packer {
    @Inject Box<String> box;
  }

  @Test
  void typeArgumentsStayTextInTitlesAndInNotes() {
    Scope scope = Scope.create();
    scope.register(Packer.class);
    scope.register(new Key<Box<String>>() {}, s -> new Box<>());
    scope.register(new Box<String>() {}).priority(1);
    Graph graph = scope.graph();
    assertThat(graph.toDot())
        .contains("<td>Box&lt;String&gt;</td>", "overridden as Box&lt;String&gt;");
    assertThat(graph.toMermaid())
        .contains("\"Box#60;String#62;<br/>", "overridden as Box#60;String#62;");
  }

  @Test
  void aHugeNameIsClipped() {
    assertThat(named("x".repeat(100_000)).toText().lines()).allMatch(line -> line.length() < 550);
  }
}

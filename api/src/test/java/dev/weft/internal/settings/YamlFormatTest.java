package dev.weft.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class YamlFormatTest extends SettingsFiles {
  @Test
  void scalarsStayAsTheyWereWritten() throws IOException {
    assertThat(read("APP.YML", "country: NO\nversion: 1.10\nzip: 01234\nat: 12:30\non: 2026-01-02"))
        .isEqualTo(
            Map.of(
                "country",
                "NO",
                "version",
                "1.10",
                "zip",
                "01234",
                "at",
                "12:30",
                "on",
                "2026-01-02"));
  }

  @Test
  void aBlockKeepsItsSpacesAndEveryCharacter() throws IOException {
    String line = "a😀".repeat(2000) + " \t\n";

    assertThat(read("app.yaml", "text: |\n  " + line)).isEqualTo(Map.of("text", line));
  }

  @Test
  void aNullLeavesItsKeyUnset() throws IOException {
    assertThat(read("app.yaml", "a:\nb: ~\nc: null\nd: 'null'\ne: ''\nf: {}"))
        .isEqualTo(Map.of("d", "null", "e", ""));
  }

  @Test
  void theElementsOfASequenceMayHoldCommas() throws IOException {
    Setting names = Settings.read(write("app.yaml", "names:\n- Doe, J\n- ''")).get(0);

    assertThat((String[]) names.convertTo(String[].class)).containsExactly("Doe, J", "");
  }

  @Test
  void theMapsOfASequenceAreIndexed() throws IOException {
    assertThat(read("app.yaml", "servers:\n- host: a\n- host: b\n  ports: [1, 2]"))
        .isEqualTo(
            Map.of("servers[0].host", "a", "servers[1].host", "b", "servers[1].ports", "1,2"));
  }

  @Test
  void ownKeysBeatMergedOnesAndEarlierMergesBeatLaterOnes() throws IOException {
    assertThat(read("app.yaml", "a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {x: 3, <<: [*a, *b]}"))
        .containsAllEntriesOf(Map.of("c.x", "3", "c.y", "1", "c.z", "2"));
  }

  @Test
  void emptyDocumentsAreIgnored() throws IOException {
    assertThat(read("app.yaml", "# nothing yet\n")).isEmpty();
    assertThat(read("app.yaml", "---\na: 1\n---\n")).isEqualTo(Map.of("a", "1"));
  }

  @Test
  void aSecondDocumentIsRefused() throws IOException {
    assertThat(refusal("app.yaml", "a: 1\n---\nb: 2")).contains("second document", "app.yaml:3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"db: {a: 1}\ndb: {b: 2}", "db: {a: 1}\ndb.a: 2", "a:\na: hunter2"})
  void aKeyGivenTwiceIsRefusedWithBothLines(String yaml) throws IOException {
    assertThat(refusal("app.yaml", yaml)).contains("given twice", "app.yaml:1", "app.yaml:2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "b: !!java.lang.StringBuilder [hunter2]",
        "b: !!binary hunter2",
        "b: !hunter2",
        "b: *hunter2",
        "b: @hunter2",
        "b: hunter2: x",
        "b: \"hunter2",
        "b: \"hunter2\\q\"",
        "b: \"hunter2\\Uffffffff\"",
        "b: hunter2\u0007",
        "b: [hunter2, null]",
        "\tb: hunter2",
        "[hunter2]: b",
        "<<: hunter2"
      })
  void whatIsNotPlainDataIsRefusedWithItsLineAndWithoutItsText(String line) throws IOException {
    assertThat(refusal("app.yaml", "a: 1\n" + line)).contains("app.yaml:2");
  }

  @Test
  void anUnclosedQuoteNamesTheLineThatOpensIt() throws IOException {
    assertThat(refusal("app.yaml", "a: 1\nb: 'hunter2\nc: 3\n")).contains("starts on line 2");
  }

  @Test
  void aDocumentThatIsNoMapIsRefused() throws IOException {
    assertThat(refusal("app.yaml", "password=hunter2")).contains("key: value", "app.yaml:1");
  }
}

package dev.weft.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

class YamlWhitespaceTest extends SettingsFiles {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "v: |\n  -- \n  Ada\t\n",
        "v: >\n  one \n  two\t\n\n   three \n",
        "v: |+\n  😀\tx\n  \t\n     \n\n",
        "v: |2\n     x\t\n  \t\n  y \n",
        "v: |\n  \t\n    x\t\n  y\t\n  #\tz\n",
        "v: |\n  \t\n",
        "v: &a !!str |-\n  \tx\t\n",
        "v: \"x\\ \n  y\tz\"\n",
        "v: '😀\tx\t'\n",
        "v: x\ty\n  z\t!\n"
      })
  void aTabOnAnotherLineChangesNoValue(String entry) throws IOException {
    Map<String, Object> expected = new HashMap<>(new Yaml().<Map<String, Object>>load(entry));
    expected.put("port", "1");

    assertThat(read("app.yaml", entry + "port: \"1\"\t\n")).isEqualTo(expected);
    assertThat(read("app.yaml", "port: '1'\t\n" + entry)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "v:\tx",
        "v:\t\n  x",
        "v: 'x'\t# note",
        "\t# note\nv: x",
        "\t\nv: x\n \t",
        "v:\n-\tx",
        "v: [x]\t",
        "v: &a\t!!str\tx",
        "---\t\nv: x",
        "v: |-\t\n  x\n\t\n"
      })
  void aTabSeparatesAsASpaceDoes(String yaml) throws IOException {
    assertThat(read("app.yaml", yaml)).isEqualTo(Map.of("v", "x"));
  }

  @Test
  void aTabOnABlankLineLeavesItBlank() throws IOException {
    assertThat(read("app.yaml", "a: |\n  x\n\t\t\t\n  y\nb: x\n\t\n  y"))
        .isEqualTo(Map.of("a", "x\n\ny\n", "b", "x\ny"));
  }

  @Test
  void aTabThatIndentsIsRefusedWithItsLine() throws IOException {
    assertThat(refusal("app.yaml", "\t\t\t\na:\t\n\tb: hunter2")).contains("app.yaml:3", "no tabs");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"b: \"hunter2\u0085x\"", "b: 'hunter2\u2028 x'", "# note\u2029b: hunter2"})
  void aLineSeparatorOnWhichYamlsVersionsDifferIsRefused(String line) throws IOException {
    assertThat(refusal("app.yaml", "a: 1\n" + line)).contains("app.yaml:2", "line separator");
  }

  @Test
  void aLineSeparatorInsideAQuotedWordIsText() throws IOException {
    assertThat(read("app.yaml", "a: 'x\u2028y'")).isEqualTo(Map.of("a", "x\u2028y"));
  }

  @Test
  void noTagMakesAValueVanish() throws IOException {
    assertThat(read("app.yaml", "a: ! null\nb: <<")).isEqualTo(Map.of("a", "null", "b", "<<"));
    assertThat(refusal("app.yaml", "a: !!null hunter2")).contains("app.yaml:1");
  }
}

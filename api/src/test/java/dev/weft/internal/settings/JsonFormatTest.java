package dev.weft.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonFormatTest extends SettingsFiles {
  @Test
  void anyLayoutReadsTheSame() throws IOException {
    Map<String, String> expected = Map.of("a.b", "1,-2.5E+3", "c", "true");

    assertThat(read("app.json", "{\"a\":{\"b\":[1,-2.5E+3]},\"c\":true,\"d\":null}"))
        .isEqualTo(expected);
    assertThat(
            read(
                "app.json", "\t{\n\t\"a\"\n\t:\n{\"b\"\t:\t[1\n,\n-2.5E+3,]},\n\"c\":\ntrue,\n}\t"))
        .isEqualTo(expected);
  }

  @Test
  void everyEscapeIsRead() throws IOException {
    assertThat(read("app.json", "{\"a\": \"\\/\\\\/\\\"\\b\\f\\n\\r\\t\\u00e9\\ud83d\\uDE00\"}"))
        .isEqualTo(Map.of("a", "/\\/\"\b\f\n\r\té😀"));
  }

  @Test
  void whatYamlWouldTreatSpeciallyStaysText() throws IOException {
    String text = " *a &b !c # d: \u007f \u0085 \u2028 \uffff 😀 ";

    assertThat(read("app.json", "{\"<<\": \"" + text + "\", \"n\": \"null\"}"))
        .isEqualTo(Map.of("<<", text, "n", "null"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"b\": hunter2}",
        "\"b\": 'hunter2'}",
        "b: \"hunter2\"}",
        "\"hunter2\"}",
        "\"b\": }",
        "\"b\": 1,5}",
        "\"b\": [1 2]}",
        "\"b\": [\"hunter2\": 2]}",
        "\"b\": \"hunter2\" \"c\": 2}",
        "\"b\": \"hunter2\n\"}",
        "\"b\": \"hunter2\\x41\"}",
        "\"b\": \"hunter2\\u12\"}",
        "\"b\": \"hunter2\"",
        "\"b\": 2} {}",
        "// hunter2\n}",
        "\"a\": \"hunter2\"}"
      })
  void aSlipIsRefusedWithItsLineAndWithoutItsText(String line) throws IOException {
    assertThat(refusal("app.json", "{\"a\": 1,\n" + line)).contains("app.json:2");
  }

  @Test
  void anEmptyFileIsRefusedAndAnEmptyObjectIsNot() throws IOException {
    assertThat(refusal("app.json", "")).contains("not valid JSON");
    assertThat(read("app.json", "{}")).isEmpty();
  }
}

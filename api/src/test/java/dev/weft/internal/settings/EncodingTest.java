package dev.weft.internal.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingTest extends SettingsFiles {
  private static final Map<String, String> CLEAN =
      Map.of(
          "app.properties", "# shop\nshop.name=Café 東京 😀\nshop.port=80\n",
          "app.yaml", "shop:\n  name: Café 東京 😀\n  port: 80\n",
          "app.json", "{\"shop\": {\"name\": \"Café 東京 😀\",\n\"port\": 80}}\n");

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void everyFormatReadsTheSameHoweverItWasSaved(String charset) throws IOException {
    for (Map.Entry<String, String> clean : CLEAN.entrySet()) {
      for (String mark : List.of("", "\uFEFF")) {
        for (String lineEnd : List.of("\n", "\r\n", "\r", "  \n", "\t\n", " \t \r\n")) {
          String text = mark + clean.getValue().replace("\n", lineEnd);
          List<Setting> settings = Settings.read(write(clean.getKey(), text.getBytes(charset)));

          assertThat(texts(settings))
              .isEqualTo(Map.of("shop.name", "Café 東京 😀", "shop.port", "80"));
          assertThat(settings.get(1).origin()).matches("app.(properties:3|yaml:3|json:2)");
        }
      }
    }
  }

  @Test
  void propertiesThatAreNotUtf8AreLatin1AsWindowsWritesIt() throws IOException {
    Path file = write("app.properties", "name=Café Zürich\nfee=5 €".getBytes("windows-1252"));

    assertThat(texts(Settings.read(file))).isEqualTo(Map.of("name", "Café Zürich", "fee", "5 €"));
  }

  @Test
  void aMarkWhereTwoFilesWereJoinedIsNoPartOfAKey() throws IOException {
    assertThat(read("app.properties", "\uFEFFa=1\n\uFEFFb=2\n")).containsOnlyKeys("a", "b");
  }

  @Test
  void aFileThatMixesUtf8AndLatin1IsRefusedWithTheLine() throws IOException {
    Path file = write("app.properties", "a=CafÃ©\nb=Café\n".getBytes(ISO_8859_1));

    assertThat(refusal(() -> Settings.read(file))).contains("app.properties:2", "UTF-8");
  }

  @Test
  void yamlInALegacyCodePageIsRefusedWithTheLine() throws IOException {
    Path file = write("app.yaml", "a: 1\r\nb: hunter2é".getBytes(ISO_8859_1));

    assertThat(refusal(() -> Settings.read(file))).contains("app.yaml:2", "UTF-8");
  }

  @Test
  void aFileCutInsideACharacterIsRefused() throws IOException {
    byte[] whole = "a=1\nb=22".getBytes(UTF_16);
    Path file = write("app.properties", Arrays.copyOf(whole, whole.length - 1));

    assertThat(refusal(() -> Settings.read(file))).contains("app.properties:2");
  }

  @Test
  void aStrayZeroByteIsRefusedWithTheLine() throws IOException {
    assertThat(refusal("app.properties", "first=1\nsecond=2\0\n")).contains("app.properties:2");
  }
}

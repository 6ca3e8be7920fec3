package dev.weft.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PropertiesFormatTest extends SettingsFiles {
  @Test
  void whatTheJdkStoresReadsBack() throws IOException {
    Properties stored = new Properties();
    stored.putAll(
        Map.of("a key", " led", "a=b:c", "C:\\dir\\", "#", "two\nlines\t", "é", "東京", "gap", " "));
    Path file = folder.resolve("app.properties");
    try (OutputStream out = Files.newOutputStream(file)) {
      stored.store(out, "comment");
    }

    assertThat(texts(Settings.read(file))).isEqualTo(stored);
  }

  @Test
  void everySeparatorAndCommentWorks() throws IOException {
    assertThat(read("app.properties", "a = 1\n! no \\\nb: 2\n  # C:\\dir\nc 3\nd=\ne=x#y"))
        .isEqualTo(Map.of("a", "1", "b", "2", "c", "3", "d", "", "e", "x#y"));
  }

  @Test
  void aContinuedEntryHasTheLineOfItsKey() throws IOException {
    Path file = write("app.properties", "\na=1,\\\n  #2,\\\n  3\nb=4");

    assertThat(texts(Settings.read(file))).isEqualTo(Map.of("a", "1,#2,3", "b", "4"));
    assertThat(Settings.read(file))
        .extracting(Setting::origin)
        .containsExactly("app.properties:2", "app.properties:5");
  }

  @Test
  void aControlCharacterIsNoSpace() throws IOException {
    assertThat(read("app.properties", "\u001e#a=1\nb=2\u001f\n"))
        .isEqualTo(Map.of("\u001e#a", "1", "b", "2\u001f"));
  }

  @Test
  void anEscapedTrailingSpaceStays() throws IOException {
    assertThat(read("app.properties", "a=>\\   \nb=>\\u0020 \n"))
        .isEqualTo(Map.of("a", "> ", "b", "> "));
  }

  @Test
  void aSpaceAfterWhatLooksLikeAContinuationIsRefused() throws IOException {
    assertThat(refusal("app.properties", "a=hunter2,\\ \n  more"))
        .contains("app.properties:1", "remove the space");
  }

  @ParameterizedTest
  @ValueSource(strings = {"C:\\data\\hunter2", "C:\\users", "hunter2\\u12"})
  void aBackslashThatWouldBeLostIsRefused(String value) throws IOException {
    assertThat(refusal("app.properties", "a=1\nb=" + value))
        .contains("app.properties:2", "backslash");
  }

  @Test
  void aKeyGivenTwiceIsRefusedWithBothLines() throws IOException {
    assertThat(refusal("app.properties", "a=hunter2\nb=2\na=hunter2"))
        .contains("\"a\" is given twice", "app.properties:1", "app.properties:3");
  }

  @Test
  void aValueWithoutAKeyIsRefused() throws IOException {
    assertThat(refusal("app.properties", "=hunter2")).contains("key is empty", "app.properties:1");
  }
}

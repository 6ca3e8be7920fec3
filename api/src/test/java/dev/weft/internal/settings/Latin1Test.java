package dev.weft.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Latin1Test extends SettingsFiles {
  private final Logger log = Logger.getLogger("dev.weft");
  private final List<String> warnings = new ArrayList<>();

  @BeforeEach
  void listen() {
    log.setFilter(record -> !warnings.add(record.getMessage()));
  }

  @AfterEach
  void stopListening() {
    log.setFilter(null);
  }

  private Path saved(String text, String charset) throws IOException {
    return write("app.properties", text.getBytes(charset));
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251, Привет",
    "windows-1251, нет",
    "windows-1251, Предупреждение",
    "KOI8-R, Москва",
    "IBM866, Магазин",
    "windows-1253, Καλημέρα",
    "windows-1255, שלום",
    "windows-1256, مرحبا",
    "TIS-620, สวัสดี",
    "windows-1250, Wrocław",
    "ISO-8859-2, Śląsk",
    "Shift_JIS, 東京",
    "Shift_JIS, テスト",
    "GBK, 北京商店",
    "Big5, 歡迎光臨",
    "EUC-KR, 서울",
    "IBM850, März"
  })
  void anotherCodePageIsRefusedWithTheLine(String charset, String word) throws IOException {
    Path file = saved("a=hunter2\nb=" + word + "\n", charset);

    assertThat(refusal(() -> Settings.read(file))).contains("app.properties:2", "UTF-8");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Größe äöüß ÄÖÜ",
        "« créée » à l’été…",
        "¿Qué? ¡Añádelo!",
        "informações nº 1",
        "þýðing",
        "jäääär",
        "blåbærsyltetøy",
        "5 m³ ±2 °C, 3 €",
        "m³h, Nm³h or a±b",
        "[a-záéíóúàèìòùäëïöüñçå]+",
        "p£ss§wörd"
      })
  void westernTextIsReadAndTheGuessIsLogged(String text) throws IOException {
    Path file = saved("a=1\nb=" + text, "windows-1252");

    assertThat(texts(Settings.read(file))).containsEntry("b", text);
    assertThat(warnings).singleElement().asString().contains("app.properties:2", "Latin-1");
    assertThat(warnings.get(0)).doesNotContain(text);
  }

  @Test
  void commentsInAnotherCodePageMatterOnlyIfAValueIsNotAscii() throws IOException {
    assertThat(texts(Settings.read(saved("# Привет\na=1", "windows-1251"))))
        .isEqualTo(Map.of("a", "1"));
    assertThat(warnings).isEmpty();

    Path file = saved("# Привет\na=я", "windows-1251");
    assertThat(refusal(() -> Settings.read(file))).contains("app.properties:2");
  }

  @Test
  void utf8IsNeverAGuess() throws IOException {
    assertThat(read("app.properties", "a=\uFFFD")).isEqualTo(Map.of("a", "\uFFFD"));
    assertThat(warnings).isEmpty();
  }
}

package dev.weft.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** Writes settings files for a test, and checks of each refusal that it keeps the secret. */
abstract class SettingsFiles {
  static final String SECRET = "hunter2";

  @TempDir Path folder;

  Path write(String name, String text) throws IOException {
    return write(name, text.getBytes(UTF_8));
  }

  Path write(String name, byte[] bytes) throws IOException {
    return Files.write(folder.resolve(name), bytes);
  }

  Map<String, Object> read(String name, String text) throws IOException {
    return texts(Settings.read(write(name, text)));
  }

  String refusal(String name, String text) throws IOException {
    Path file = write(name, text);
    return refusal(() -> Settings.read(file));
  }

  static String refusal(Executable call) {
    InjectionException thrown = assertThrows(InjectionException.class, call);
    StringWriter withCauses = new StringWriter();
    thrown.printStackTrace(new PrintWriter(withCauses));
    assertThat(thrown.code()).isEqualTo(ErrorCode.BAD_SETTING);
    assertThat(withCauses.toString()).doesNotContain(SECRET);
    return thrown.getMessage();
  }

  static Map<String, Object> texts(List<Setting> settings) {
    Map<String, Object> texts = new LinkedHashMap<>();
    settings.forEach(setting -> texts.put(setting.name(), setting.convertTo(String.class)));
    return texts;
  }
}

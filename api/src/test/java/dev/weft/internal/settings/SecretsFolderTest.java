package dev.weft.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class SecretsFolderTest extends SettingsFiles {
  @Test
  void aFilesPathIsItsKey() throws IOException {
    Files.createDirectory(folder.resolve("db"));
    write("db/password", "one");
    write("api.token", "two");
    write("app.yaml", "a: 1");
    write(".gitkeep", "");

    assertThat(texts(Settings.read(folder)))
        .isEqualTo(Map.of("db.password", "one", "api.token", "two", "app.yaml", "a: 1"));
  }

  @Test
  void onlyTheEndOfALoneLineIsDropped() throws IOException {
    write("unix", " a \n");
    write("windows", "\uFEFFb\r\n");
    write("wide", "é\r\n".getBytes(UTF_16));
    write("pem", "one\r\ntwo\n");
    write("empty", "");

    assertThat(texts(Settings.read(folder)))
        .isEqualTo(
            Map.of("unix", " a ", "windows", "b", "wide", "é", "pem", "one\r\ntwo\n", "empty", ""));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aKubernetesVolumeGivesEachKeyOnce() throws IOException {
    Files.createDirectories(folder.resolve("..2026_01_01/db"));
    write("..2026_01_01/token", "one");
    write("..2026_01_01/db/password", "two");
    link("..data", "..2026_01_01");
    link("token", "..data/token");
    link("db", "..data/db");

    assertThat(texts(Settings.read(folder)))
        .isEqualTo(Map.of("token", "one", "db.password", "two"));
    assertThat(Settings.read(folder).get(1).origin()).isEqualTo(folder + "/token");
  }

  @Test
  void aKeyStoreFailsOnlyWhatAsksForIt() throws IOException {
    write("store.p12", new byte[] {0x30, (byte) 0x82, 0x0A, 0x01, 0x02});
    write("password", "x");
    Layers layers = new Layers().add(0, folder);

    assertThat(layers.text("password")).isEqualTo("x");
    assertThat(refusal(() -> layers.text("store.p12"))).contains("store.p12 is not text");
  }

  @Test
  void aKeyThatTwoFilesGiveIsRefused() throws IOException {
    Files.createDirectory(folder.resolve("db"));
    write("db/password", SECRET);
    write("db.password", SECRET);

    assertThat(refusal(() -> Settings.read(folder))).contains("\"db.password\" is given twice");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aBrokenLinkAndALoopAreRefused() throws IOException {
    link("token", "absent");
    assertThat(refusal(() -> Settings.read(folder))).contains("token", "broken link");

    Files.delete(folder.resolve("token"));
    link("again", ".");
    assertThat(refusal(() -> Settings.read(folder))).contains("32 levels");
  }

  @Test
  void aHugeFileAndAMissingFolderAreRefused() throws IOException {
    write("dump", new byte[(1 << 20) + 1]);

    assertThat(refusal(() -> Settings.read(folder))).contains("dump", "1 MiB");
    assertThat(refusal(() -> Settings.read(folder.resolve("secrets")))).contains("is no folder");
  }

  private void link(String name, String target) throws IOException {
    Files.createSymbolicLink(folder.resolve(name), Path.of(target));
  }
}

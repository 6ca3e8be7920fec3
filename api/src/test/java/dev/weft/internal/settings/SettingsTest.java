package dev.weft.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.junit.jupiter.api.Test;

class SettingsTest extends SettingsFiles {
  @Test
  void nestedMapsAreJoinedByDotsAndTypedValuesConvertBack() {
    Map<String, Object> db =
        Map.of(
            "port",
            5432,
            "wait",
            Duration.ofMillis(1500),
            "dir",
            Path.of("a", "b"),
            "ids",
            new int[] {1, 2});

    assertThat(texts(Settings.of(Map.of("db", db))))
        .isEqualTo(
            Map.of(
                "db.port",
                "5432",
                "db.wait",
                "PT1.5S",
                "db.dir",
                Path.of("a", "b").toString(),
                "db.ids",
                "1,2"));
  }

  @Test
  void aMapIsCopiedWhenItIsRead() {
    List<String> hosts = new ArrayList<>(List.of("a"));
    List<Setting> settings = Settings.of(Map.of("hosts", hosts));
    hosts.add("b");

    assertThat((String[]) settings.get(0).convertTo(String[].class)).containsExactly("a");
  }

  @Test
  void theDefaultsOfPropertiesCount() {
    Properties defaults = new Properties();
    defaults.putAll(Map.of("a", "default", "b", "default"));
    Properties own = new Properties(defaults);
    own.setProperty("a", "own");

    assertThat(texts(Settings.of(own))).isEqualTo(Map.of("a", "own", "b", "default"));
  }

  @Test
  void aNullValueIsUnsetAndANullKeyIsRefused() {
    assertThat(Settings.of(Collections.singletonMap("a", null))).isEmpty();
    assertThat(refusal(() -> Settings.of(Collections.singletonMap(null, SECRET)))).contains("key");
  }

  @Test
  void anObjectThatIsNoPlainValueIsRefused() {
    assertThat(refusal(() -> Settings.of(Map.of("a", Optional.of(SECRET)))))
        .contains("\"a\" is a java.util.Optional", "a map");
  }

  @Test
  void aSettingPrintsWithoutItsValue() {
    assertThat(Settings.of(Map.of("password", SECRET)).get(0)).hasToString("\"password\" in a map");
  }

  @Test
  void aFileThatCannotBeReadIsRefusedByName() throws IOException {
    Path directory = Files.createDirectory(folder.resolve("conf.yaml"));

    assertThat(refusal(() -> Settings.read(directory))).contains("conf.yaml", "cannot be read");
    assertThat(refusal(() -> Settings.read(folder.resolve("absent.json"))))
        .contains("absent.json", "does not exist");
    assertThat(refusal("app.toml", "a = 1"))
        .contains("app.toml", ".properties, .yaml, .yml or .json");
  }

  @Test
  void withoutTheParserPropertiesStillReadAndOtherFormatsNameTheArtifact() throws Exception {
    URL[] apiAlone = {Settings.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader loader =
        new URLClassLoader(apiAlone, ClassLoader.getPlatformClassLoader())) {
      var read = loader.loadClass(Settings.class.getName()).getMethod("read", Path.class);

      assertThat((List<?>) read.invoke(null, write("app.properties", "a=1"))).hasSize(1);
      for (Path file : List.of(write("app.yaml", "a: 1"), write("app.json", "{}"))) {
        assertThatThrownBy(() -> read.invoke(null, file))
            .cause()
            .hasMessageContainingAll("[BAD_SETTING]", file.toString(), "org.yaml:snakeyaml");
      }
    }
  }
}

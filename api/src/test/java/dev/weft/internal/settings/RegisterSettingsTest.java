package dev.weft.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.ErrorCode;
import dev.weft.Graph;
import dev.weft.IfPresent;
import dev.weft.InjectionException;
import dev.weft.Key;
import dev.weft.Problem;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("UnnecessaryAssignment") // An optional field has a default.
class RegisterSettingsTest extends SettingsFiles {
  @AutoClose private final Scope scope = Scope.create();

  static class Database {
    @Inject
    @Named("db.port")
    int port;

    @Inject
    @Named("db.timeout")
    Duration timeout;

    @Inject
    @Named("db.replicas")
    List<String> replicas;

    @Inject
    @Named("db.pool")
    @IfPresent
    int pool = 10;
  }

  @Test
  void aLowerPriorityNumberOverridesOnlyTheKeysThatItSets() throws IOException {
    write("app.yaml", "db:\n  port: 5432\n  timeout: 30s\n  replicas: [east, west]\n");
    scope.registerSettings(folder.resolve("app.yaml"));
    scope.registerSettings(Map.of("db.port", 6543)).priority(-1);

    Database database = scope.wire(new Database());

    assertThat(database.port).isEqualTo(6543);
    assertThat(database.timeout).isEqualTo(Duration.ofSeconds(30));
    assertThat(database.replicas).containsExactly("east", "west");
    assertThat(database.pool).isEqualTo(10);
  }

  @Test
  void anOverridingListReplacesTheOneBeneathIt() {
    scope.registerSettings(Map.of("hosts", "a,b"));
    Registration<String> layer = scope.registerSettings(Map.of("hosts", List.of("c"))).priority(-1);
    Key<List<String>> hosts = new Key<List<String>>() {}.named("hosts");

    assertThat(scope.get(hosts)).containsExactly("c");
    layer.remove();
    assertThat(scope.get(hosts)).containsExactly("a", "b");
  }

  @Test
  void twoSourcesOfOnePriorityAreAmbiguous() throws IOException {
    scope.registerSettings(write("a.properties", "password=hunter2"));
    scope.registerSettings(write("b.json", "{\"password\": \"hunter2\"}"));

    InjectionException thrown =
        assertThrows(InjectionException.class, () -> scope.get(String.class, "password"));

    assertThat(thrown.code()).isEqualTo(ErrorCode.AMBIGUOUS);
    assertThat(thrown.getMessage()).contains("a.properties:1", "b.json:1").doesNotContain(SECRET);
  }

  @Test
  void aSettingConvertsInsideAnOptionalAndAProvider() {
    scope.registerSettings(Map.of("port", "80"));

    assertThat(scope.get(new Key<Optional<Integer>>() {}.named("port"))).contains(80);
    assertThat(scope.get(new Key<Provider<Long>>() {}.named("port")).get()).isEqualTo(80L);
  }

  @Test
  void eachRequestGetsAnArrayOfItsOwn() {
    scope.registerSettings(Map.of("ports", "1,2"));

    scope.get(int[].class, "ports")[0] = 9;

    assertThat(scope.get(int[].class, "ports")).containsExactly(1, 2);
  }

  @Test
  void aBadValueIsNotTreatedAsAbsent() {
    scope.registerSettings(Map.of("port", SECRET));

    assertThat(refusal(() -> scope.find(Integer.class, "port"))).contains("\"port\"");
  }

  @Test
  void validateReportsEveryBadValue() throws IOException {
    scope.registerSettings(write("app.yaml", "db:\n  timeout: 30\n  port: hunter2\n  replicas: a"));
    scope.register(Database.class);

    assertThat(refusal(scope::validate))
        .contains(
            "[BAD_SETTING] Setting \"db.timeout\" in app.yaml:2 does not convert to Duration",
            "[BAD_SETTING] Setting \"db.port\" in app.yaml:3 does not convert to Integer");
    assertThat(assertThrows(InjectionException.class, scope::validate).problems())
        .extracting(Problem::code)
        .containsExactly(ErrorCode.BAD_SETTING, ErrorCode.BAD_SETTING);
  }

  @Test
  void aRefusedFileRegistersNothing() throws IOException {
    Path file = write("app.properties", "a=1\nb=2\nb=3");

    refusal(() -> scope.registerSettings(file));

    assertThat(scope.find(String.class, "a")).isEmpty();
  }

  @Test
  void graphsExplanationsAndNearMatchesShowKeysButNoValue() {
    scope.registerSettings(Map.of("password", SECRET));
    assertThat(scope.get(String.class, "password")).isEqualTo(SECRET);

    Graph graph = scope.graph();
    String explanation = scope.explain(Key.of(String.class).named("password"));
    String nearMatch =
        assertThrows(InjectionException.class, () -> scope.get(String.class, "Password"))
            .getMessage();

    assertThat(List.of(graph.toText(), graph.toDot(), graph.toMermaid(), explanation, nearMatch))
        .allSatisfy(text -> assertThat(text).contains("password").doesNotContain(SECRET));
  }

  @Test
  void aResourceIsReadFromInsideAJar(@TempDir Path jars) throws IOException {
    Path jar = jars.resolve("my app.jar");
    try (FileSystem entries = FileSystems.newFileSystem(jar, Map.of("create", "true"))) {
      Files.writeString(entries.getPath("app.yaml"), "db: {port: 5432}");
    }
    String root = "jar:" + jar.toUri() + "!/";

    scope.registerSettings(URI.create(root + "app.yaml").toURL());

    assertThat(scope.get(Integer.class, "db.port")).isEqualTo(5432);
    URL absent = URI.create(root + "other.yaml").toURL();
    assertThat(assertThrows(InjectionException.class, () -> scope.registerSettings(absent)))
        .hasMessageStartingWith("[BAD_SETTING] Settings file \"other.yaml\" cannot be read");
  }

  @Test
  void aPasswordOrQueryInAUrlStaysOutOfTheError() throws IOException {
    URLStreamHandler failing =
        new URLStreamHandler() {
          @Override
          protected URLConnection openConnection(URL url) throws IOException {
            throw new IOException(url.toString());
          }
        };
    for (String address :
        List.of("fake://me:secret@host/app.yaml?secret", "jar:fake://me:secret@host/a!/app.yaml")) {
      URL url = new URL(null, address, failing);

      InjectionException failure =
          assertThrows(InjectionException.class, () -> scope.registerSettings(url));

      assertThat(failure.getMessage() + failure.getCause())
          .contains("app.yaml")
          .doesNotContain("secret");
    }
  }
}

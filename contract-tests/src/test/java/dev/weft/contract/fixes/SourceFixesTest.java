package dev.weft.contract.fixes;

import static dev.weft.contract.fixes.Fixes.assertFixes;
import static dev.weft.contract.fixes.Fixes.following;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The advice for a source of settings that is refused. Each mended one sets the key "a". */
class SourceFixesTest {
  @TempDir Path folder;

  private Fixes.Program reading(String name, byte[] content) {
    return s -> {
      s.registerSettings(Files.write(folder.resolve(name), content));
      return s.get(String.class, "a");
    };
  }

  private Fixes.Program reading(String name, String text) {
    return reading(name, text.getBytes(UTF_8));
  }

  private static Fixes.Program reading(Map<String, ?> entries) {
    return s -> {
      s.registerSettings(entries);
      return s.get(String.class, "a");
    };
  }

  private Fixes.Program properties(String text) {
    return reading("a.properties", text);
  }

  private Fixes.Program yaml(String text) {
    return reading("a.yaml", text);
  }

  private Fixes.Program json(String text) {
    return reading("a.json", text);
  }

  @Test
  void files() {
    assertFixes(
        reading("a.conf", "a=1"),
        following("end its name in .properties", properties("a=1")),
        following(".yaml", yaml("a: 1")),
        following(".yml", reading("a.yml", "a: 1")),
        following(".json", json("{\"a\": 1}")),
        following(
            "give a folder that exists",
            s -> {
              Files.writeString(Files.createDirectory(folder.resolve("secrets")).resolve("a"), "1");
              s.registerSettings(folder.resolve("secrets"));
              return s.get(String.class, "a");
            }));
    assertFixes(
        s -> s.registerSettings(folder.resolve("absent.yaml")),
        following("give the path of a readable file", yaml("a: 1")));
    String half = "x".repeat(600_000);
    assertFixes(
        properties("a=" + half + "\nb=" + half),
        following(
            "split it into several files",
            s -> {
              properties("a=" + half).run(s);
              return properties("b=" + half).run(s);
            }));
  }

  @Test
  void encodings() {
    String text = "a: Добро пожаловать";
    byte[] cyrillic = text.getBytes(Charset.forName("windows-1251"));
    assertFixes(
        reading("a.properties", cyrillic),
        following("save the whole file as UTF-8", properties(text)));
    assertFixes(reading("a.yaml", cyrillic), following("save the whole file as UTF-8", yaml(text)));
  }

  @Test
  void inProperties() {
    assertFixes(
        properties("a=C:\\data"),
        following("write \\\\ for a backslash", properties("a=C:\\\\data")),
        following("/ in a path", properties("a=C:/data")));
    assertFixes(
        properties("a=x\\ \n  y"),
        following("remove the space to continue the line", properties("a=x\\\n  y")),
        following("write \\u0020 to keep it", properties("a=x\\u0020\n  y")));
    assertFixes(properties("a=1\n=2"), following("give each value a name", properties("a=1\nb=2")));
    assertFixes(
        properties("a=1\na=2"),
        following("keep one", properties("a=1")),
        following(
            "to override a value, register a second source with a lower priority number",
            s -> {
              s.registerSettings(Map.of("a", 2)).priority(-1);
              return properties("a=1").run(s);
            }));
  }

  @Test
  void inYaml() {
    assertFixes(
        yaml("a: 1\n---\na: 2"),
        following(
            "give each document a file of its own, and layer them by priority",
            s -> {
              s.registerSettings(Files.writeString(folder.resolve("b.yaml"), "---\na: 2"))
                  .priority(-1);
              return yaml("a: 1").run(s);
            }));
    assertFixes(
        yaml("a: x\u0001"),
        following("remove it", yaml("a: x")),
        following("write it as an escape inside double quotes", yaml("a: \"x\\x01\"")));
    assertFixes(
        yaml("a: @home"),
        following(
            "check brackets, quotes and indentation (no tabs); quote a value that holds : # * ! or @",
            yaml("a: '@home'")));
    assertFixes(
        yaml("a: !env HOME"),
        following("remove it", yaml("a: HOME")),
        following("quote a value that starts with !", yaml("a: '!env HOME'")));
    assertFixes(yaml("a=1"), following("write each setting as key: value", yaml("a: 1")));
    assertFixes(
        yaml("a: x\u2028y"),
        following("remove it", yaml("a: xy")),
        following("write \\N, \\L or \\P inside double quotes", yaml("a: \"x\\N\\L\\Py\"")));
    assertFixes(
        yaml("a: [x, null]"),
        following("remove it", yaml("a: [x]")),
        following("write \"\" for an empty text", yaml("a: [x, \"\"]")));
  }

  @Test
  void inJson() {
    assertFixes(
        json("{a: \"C:\\data\" \"b\": 2} // two"),
        following(
            "look for a missing comma or double quote, a comment, or a backslash that is not doubled",
            json("{\"a\": \"C:\\\\data\", \"b\": 2}")));
  }

  @Test
  void inAMap() {
    assertFixes(
        reading(Map.of("a", Locale.UK)),
        following("give its text", reading(Map.of("a", Locale.UK.toLanguageTag()))),
        following(
            "register the object itself under that name",
            s -> {
              s.register(Locale.UK).named("a");
              return s.get(Locale.class, "a");
            }));
    Map<String, Object> endless = new HashMap<>();
    endless.put("a", endless);
    assertFixes(
        reading(endless),
        following(
            "flatten them, and let nothing contain itself", reading(Map.of("a", 1, "a.a", 1))));
    List<Integer> many = Collections.nCopies(60_000, 1);
    assertFixes(
        reading(Map.of("a", many, "b", many)),
        following(
            "split them",
            s -> {
              s.registerSettings(Map.of("b", many));
              return reading(Map.of("a", many)).run(s);
            }),
        following("repeat less through aliases", reading(Map.of("a", many))));
  }

  @Test
  void inAFolder() {
    Path secret = folder.resolve("a");
    assertFixes(
        s -> {
          Files.createSymbolicLink(secret, folder.resolve("absent"));
          return s.registerSettings(folder);
        },
        following(
            "keep only files and folders there",
            s -> {
              Files.delete(secret);
              Files.writeString(secret, "1");
              s.registerSettings(folder);
              return s.get(String.class, "a");
            }));
    assertFixes(
        s -> {
          Files.write(secret, new byte[] {-19, -1, 0, 2, -128});
          s.registerSettings(folder);
          return s.get(String.class, "a");
        },
        following(
            "read it by its path",
            s -> {
              s.registerSettings(folder);
              return Files.readAllBytes(secret);
            }),
        following(
            "save the file as UTF-8",
            s -> {
              Files.writeString(secret, "é");
              s.registerSettings(folder);
              return s.get(String.class, "a");
            }));
  }

  @Test
  void thePrefixOfVariables() {
    assertFixes(
        s -> s.registerEnvironment("my-shop"),
        following(
            "use letters, digits and underscores, as in \"SHOP_\"",
            s -> s.registerEnvironment("MY_SHOP_")),
        following("\"\" for no prefix", s -> s.registerEnvironment("")));
  }
}

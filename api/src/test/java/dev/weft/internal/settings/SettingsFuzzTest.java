package dev.weft.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Problem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

/**
 * Damages good files at random. Each must be read or refused, and what is read must agree with a
 * second reading. {@code -Dweft.fuzz.rounds} and {@code -Dweft.fuzz.seed} give a longer search.
 */
class SettingsFuzzTest extends SettingsFiles {
  private static final int ROUNDS = Integer.getInteger("weft.fuzz.rounds", 2_000);
  private static final long SEED = Long.getLong("weft.fuzz.seed", 1);

  private static final Map<String, String> FIXTURES =
      Map.of(
          "app.properties",
          """
          # shop
          db.url = jdbc:h2:mem:shop
          db.password: hunter2
          db.timeout 1m30s
          db.hosts[0].name=${db.url}/${absent:${db.timeout}}
          db.hosts[1].ports=1, 2
          names=Café,\\
            \\u6771\\u4eac,\\t2.5e3
          """,
          "app.yaml",
          """
          base: &base {port: 80, wait: 1.5h}
          db:
            <<: *base
            password: "hunter2\\u00e9" # note
            hosts:
            - name: 'east 😀'
            - ports: [1, 2]
          text: |
            one
              two
          folded: >-
            a
            b
          """,
          "app.json",
          """
          {"db": {"password": "hunter2\\n\\u00e9", "port": -8.0e1,
            "hosts": [{"name": "east 😀"}, {"up": true, "down": null}], "ids": [1, 2]}}
          """);

  private static final List<String> PIECES =
      List.of(
          "\t",
          "\n",
          "\r",
          " ",
          "\\",
          "\"",
          "'",
          ": ",
          "- ",
          "? ",
          "#",
          "&a ",
          "*a",
          "*base",
          "<<: ",
          "!",
          "!!",
          "!!map ",
          "!!seq ",
          "!<%ff>",
          "%YAML ",
          "|",
          ">9",
          "[",
          "]",
          "{",
          "}",
          ",",
          "=",
          "---\n",
          "\\u",
          "\\U",
          "\\x",
          "\u0085",
          "\u2028",
          "\uFEFF",
          "😀",
          "${",
          "e99999",
          "P",
          "\0",
          "${names}",
          "${db.hosts[0].name}",
          ".",
          "[1]",
          ".more.");

  private static final List<Class<?>> TYPES =
      List.of(
          int.class,
          double.class,
          char.class,
          BigDecimal.class,
          Duration.class,
          URI.class,
          Path.class,
          long[].class,
          Thread.State.class);

  @Test
  void aDamagedFileIsReadRightOrRefusedInASmallHeap() throws Exception {
    String output =
        SmallJvm.run(
            Fuzzer.class,
            folder,
            Map.of(),
            "-Dweft.fuzz.rounds=" + ROUNDS,
            "-Dweft.fuzz.seed=" + SEED);

    assertThat(output).containsPattern("read \\d{3,}, refused \\d{3,}");
  }

  record Host(Optional<String> name, Optional<List<Integer>> ports, Map<String, String> more) {}

  record Db(String password, Optional<Duration> timeout, List<Host> hosts) {}

  static final class Fuzzer {
    private static final SettingsRecord DB = Layers.recordOf(Db.class);
    private static final Logger LOG = Logger.getLogger("dev.weft");
    private static int read;
    private static int refused;

    public static void main(String[] arguments) throws IOException {
      LOG.setLevel(Level.OFF);
      Random random = new Random(SEED);
      for (Map.Entry<String, String> fixture : new TreeMap<>(FIXTURES).entrySet()) {
        Path file = Path.of(arguments[0], fixture.getKey());
        for (int round = 0; round < ROUNDS; round++) {
          byte[] bytes = fixture.getValue().getBytes(round % 20 == 0 ? UTF_16 : UTF_8);
          for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
            bytes = mutate(bytes, random, round % 200 == 1 ? 50_000 : 1);
          }
          try {
            check(file, bytes);
          } catch (RuntimeException | Error e) {
            String input = Base64.getEncoder().encodeToString(bytes);
            throw new AssertionError(file + ", round " + round + ", in Base64: " + input, e);
          }
        }
      }
      System.out.println("read " + read + ", refused " + refused);
    }

    private static byte[] mutate(byte[] bytes, Random random, int copies) {
      int at = random.nextInt(bytes.length + 1);
      int length = Math.min(random.nextInt(12), bytes.length - at);
      int kind = random.nextInt(8);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      out.write(bytes, 0, at);
      byte[] piece = PIECES.get(random.nextInt(PIECES.size())).getBytes(UTF_8);
      for (int i = 0; i < copies; i++) {
        switch (kind) {
          case 0, 1 -> {}
          case 2 -> out.write(random.nextInt(256));
          case 3 -> out.write(bytes, at, length);
          default -> out.writeBytes(piece);
        }
      }
      int rest = kind == 0 ? at + length : kind == 1 ? bytes.length : at;
      out.write(bytes, rest, bytes.length - rest);
      return out.toByteArray();
    }

    private static void check(Path file, byte[] bytes) throws IOException {
      Entries settings;
      try {
        settings = Settings.read(Files.write(file, bytes));
      } catch (InjectionException e) {
        refused++;
        assertThat(e.code()).isEqualTo(ErrorCode.BAD_SETTING);
        assertThat(e.getMessage()).contains(file.getFileName().toString(), "\n  fix ");
        return;
      }
      read++;
      for (Setting setting : settings) {
        TYPES.forEach(type -> convertOrRefuse(setting, type));
      }
      bindOrRefuse(new Layers().add(0, settings.withEmptySections()));
      String text = new String(bytes, UTF_8);
      if (text.chars().noneMatch(c -> c == 0 || c == 0xFFFD || c == 0xFEFF || c == 0x2028)) {
        compare(file, text, texts(settings));
      }
    }

    /** Checking a record and making it must find the same faults. */
    private static void bindOrRefuse(Layers layers) {
      List<Problem> problems = DB.check(layers);
      try {
        assertThat(DB.create(layers)).isInstanceOf(Db.class);
        assertThat(problems).isEmpty();
      } catch (InjectionException e) {
        assertThat(e.problems()).hasSameSizeAs(problems);
      }
      problems.addAll(SettingsRecord.unreadKeys(List.of(DB), List.of(DB), Set.of(), layers));
      for (Problem problem : problems) {
        assertThat(problem.code())
            .isIn(ErrorCode.BAD_SETTING, ErrorCode.MISSING, ErrorCode.AMBIGUOUS);
        assertThat(problem.message()).contains("\n  fix ");
      }
    }

    private static void convertOrRefuse(Setting setting, Class<?> type) {
      try {
        assertThat(setting.convertTo(type)).isNotNull();
      } catch (InjectionException e) {
        assertThat(e.code()).isEqualTo(ErrorCode.BAD_SETTING);
      }
    }

    private static void compare(Path file, String text, Map<String, Object> values)
        throws IOException {
      if (file.toString().endsWith(".properties")) {
        Properties jdk = new Properties();
        jdk.load(new StringReader(text.replaceAll("(?<![\\\\ \t\f])[ \t\f]++(?=[\r\n]|\\z)", "")));
        if (!text.matches("(?s).*\\\\[ \t\f].*")) {
          assertThat(values).isEqualTo(jdk);
        }
      } else if (file.toString().endsWith(".yaml") && text.startsWith("base: ")) {
        Files.writeString(file, "tabbed: 'x'\t\n" + text);
        values.put("tabbed", "x");
        assertThat(texts(Settings.read(file))).isEqualTo(values);
        compareWithTheParserAlone(text, values);
      }
    }

    /** Where the parser takes the tabs as they are, respelling them must change nothing. */
    private static void compareWithTheParserAlone(String text, Map<String, Object> values) {
      Map<?, ?> plain;
      try {
        plain = new Yaml().load(text);
      } catch (RuntimeException refusedByTheParser) {
        return;
      }
      plain.forEach(
          (key, value) -> {
            if (key instanceof String name && value instanceof String) {
              assertThat(values).containsEntry(name, value);
            }
          });
    }
  }
}

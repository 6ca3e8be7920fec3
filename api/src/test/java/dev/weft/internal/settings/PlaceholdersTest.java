package dev.weft.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.InjectionException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlaceholdersTest extends SettingsFiles {
  private static final Map<String, Object> OTHERS =
      Map.of(
          "host", "east",
          "port.east", "80",
          "empty", "",
          "list", List.of("a", "b"),
          "escaped", "\\${host}",
          "password", SECRET);

  private static Layers with(String value) {
    return new Layers().add(0, OTHERS).add(0, Map.of("v", value));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "${host}:${port.east}        | east:80",
        "${ host }                   | east",
        "${host:west}                | east",
        "${host:${absent}}           | east",
        "${absent:http://x:1}        | http://x:1",
        "[${absent:}]                | []",
        "[${empty:x}]                | []",
        "${absent:${none:${host}}}   | east",
        "${port.${host}}             | 80",
        "${port.${absent:east}:1}    | 80",
        "${absent:{\"a\": {}}}!      | {\"a\": {}}!",
        "${absent:-1}                | -1",
        "${list}                     | a,b",
        "\\${host} ${host}           | ${host} east",
        "${escaped}                  | ${host}",
        "${absent:\\${host}}         | ${host}",
        "$ $host {host} } \\$ \\x $  | $ $host {host} } \\$ \\x $"
      })
  void aPlaceholderIsFilledIn(String written, String expanded) {
    assertThat(with(written).text("v")).isEqualTo(expanded);
  }

  @Test
  void itGetsTheWinningLayersValue() {
    assertThat(with("${host}").add(-1, Map.of("host", "west")).text("v")).isEqualTo("west");
  }

  @ParameterizedTest
  @CsvSource({
    "db.pool-size, db.poolSize",
    "db.poolSize, db.pool-size",
    "my-shop.read-pool.max-size, my-shop.readPool.max-size"
  })
  void itsKeyIsReadInEitherSpellingAsARecordReadsIt(String asked, String written) {
    Layers layers = with("${" + asked + ":default}").add(1, Map.of(written, "other spelling"));
    assertThat(layers.text("v")).isEqualTo("other spelling");

    assertThat(layers.add(2, Map.of(asked, "worse")).text("v")).isEqualTo("other spelling");
  }

  @Test
  void aListThatIsSetInAnotherFormIsRefusedAndNotTakenForUnset() {
    assertThat(refusal(() -> with("${list[0]:x}").text("v"))).contains("is set as a whole");
    assertThat(refusal(() -> with("${ports:x}").add(0, Map.of("ports[0]", 1)).text("v")))
        .contains("is set by index");
    assertThat(
            refusal(() -> with("${list}").addEnvironment(-1, "", Map.of("LIST_0", "c")).text("v")))
        .contains("is set by index");
  }

  @Test
  void itsKeyMayBeAKeyOfTheEnvironmentOrAVariablesOwnName() {
    Map<String, String> variables =
        Map.of("SHOP_DB_URL", "prefixed", "DB_URL", "own", "http_proxy", "lower");
    Layers layers =
        with("${db.url} ${DB_URL} ${SHOP_DB_URL} ${http_proxy}")
            .addEnvironment(-100, "SHOP_", variables);

    assertThat(layers.text("v")).isEqualTo("prefixed own prefixed lower");
  }

  @Test
  void variablesAndSecretsAreNotExpanded() throws IOException {
    write("token", "${host}");
    Layers layers =
        with("${a} ${token}").add(0, folder).addEnvironment(0, "", Map.of("A", "\\${host}"));

    assertThat(layers.text("v")).isEqualTo("\\${host} ${host}");
    assertThat(layers.text("a")).isEqualTo("\\${host}");
    assertThat(layers.text("token")).isEqualTo("${host}");
  }

  @Test
  void anUnknownKeyIsRefusedWithItsLineAndTheNearestKey() throws IOException {
    Layers layers = with("${url}").add(0, write("app.yaml", "\nurl: hunter2@${hots}"));

    assertThat(refusal(() -> layers.text("v")))
        .contains("\"url\" in app.yaml:2 refers to \"hots\"", "near       \"host\"", "used by");
  }

  @ParameterizedTest
  @ValueSource(strings = {"${a.${password}}", "${hunter2", "${}", "${:hunter2}", "${v}", "${v:x}"})
  void aBadPlaceholderIsRefusedWithoutAValue(String written) {
    assertThat(refusal(() -> with(written).text("v"))).contains("\"v\" in a map");
  }

  @Test
  void aLoopIsNamedInFull() {
    Layers layers = with("${a}").add(0, Map.of("a", "${b}", "b", "${c}", "c", "${a}"));

    assertThat(refusal(() -> layers.text("v"))).containsSubsequence("cycle", "\"a", "\"b", "\"c");
  }

  @Test
  void growthAndRandomTextEndSoonInASmallHeap() throws Exception {
    assertThat(SmallJvm.run(Growth.class, folder, Map.of()))
        .containsSubsequence(
            "doubling: [BAD_SETTING] The placeholders of setting \"k0\" in a map expand past 2,0",
            "of nothing: [BAD_SETTING] The placeholders of setting \"k0\" in a map expand past 2,0",
            "wide: [BAD_SETTING] The placeholders of setting \"k0\" in a map expand past 2,0",
            "chain: [BAD_SETTING] The placeholders of setting \"k0\" in a map expand past 64",
            "nested: [BAD_SETTING] The placeholders of setting \"k0\" in a map expand past",
            "within: 100000")
        .containsPattern("random: \\d{3,} expanded, \\d{3,} refused");
  }

  static final class Growth {
    public static void main(String[] arguments) {
      show("doubling", chain(50, 2, "ha"));
      show("of nothing", chain(50, 2, ""));
      show("wide", chain(1, 100_000, "x".repeat(1_000_000)));
      show("chain", chain(20_000, 1, "x"));
      show("nested", Map.of("k0", "${a:".repeat(100_000) + "}".repeat(100_000)));
      show("within", chain(2, 10, "x".repeat(1000)));
      expandRandomText();
    }

    private static Map<String, String> chain(int length, int references, String last) {
      Map<String, String> settings = new HashMap<>(Map.of("k" + length, last));
      for (int i = 0; i < length; i++) {
        settings.put("k" + i, ("${k" + (i + 1) + "}").repeat(references));
      }
      return settings;
    }

    private static void show(String name, Map<String, String> settings) {
      try {
        System.out.println(name + ": " + new Layers().add(0, settings).text("k0").length());
      } catch (InjectionException e) {
        System.out.println(name + ": " + e.getMessage());
      }
    }

    private static void expandRandomText() {
      List<String> pieces = List.of("${", "${", "}", "}", "{", ":", "\\", "$", "host", "v", " ");
      Random random = new Random(1);
      int refused = 0;
      for (int round = 0; round < 5000; round++) {
        StringBuilder text = new StringBuilder();
        random.ints(round % 12, 0, pieces.size()).forEach(i -> text.append(pieces.get(i)));
        assertThat(with(text.toString().replace("${", "\\${")).text("v"))
            .isEqualTo(text.toString());
        try {
          assertThat(with(text.toString()).text("v")).isNotNull();
        } catch (InjectionException e) {
          assertThat(e).hasMessageStartingWith("[BAD_SETTING]");
          refused++;
        }
      }
      System.out.println("random: " + (5000 - refused) + " expanded, " + refused + " refused");
    }
  }
}

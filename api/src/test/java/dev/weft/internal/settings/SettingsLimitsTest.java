package dev.weft.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SettingsLimitsTest extends SettingsFiles {
  @Test
  void aFileMayHoldOneMebibyteAndNoMore() throws IOException {
    String full = "a=" + "x".repeat((1 << 20) - 2);

    assertThat(read("app.properties", full)).containsOnlyKeys("a");
    assertThat(refusal("app.properties", full + "x")).contains("app.properties", "1 MiB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"app.yaml", "app.json"})
  void valuesMayLieThirtyTwoLevelsDeepAndNoDeeper(String name) throws IOException {
    assertThat(read(name, nested(32))).containsOnlyKeys("a" + ".a".repeat(31));
    assertThat(refusal(name, nested(33))).contains("32 levels", name + ":1");
    assertThat(refusal(name, "[".repeat(1_000_000))).contains("32 levels", name + ":1");
  }

  private static String nested(int levels) {
    return "{\"a\": ".repeat(levels) + "1" + "}".repeat(levels);
  }

  @ParameterizedTest
  @ValueSource(strings = {"[@, @, @, @]", "{a: @, b: @, c: @, d: @}", "{<<: [@, @, @, @]}"})
  void anAliasBombIsRefused(String shape) throws IOException {
    StringBuilder yaml = new StringBuilder("k0: &k0 {}\n");
    for (int i = 1; i < 25; i++) {
      yaml.append("k%d: &k%d %s\n".formatted(i, i, shape.replace("@", "*k" + (i - 1))));
    }

    assertThat(refusal("app.yaml", yaml.toString())).contains("100,000 values", "app.yaml:");
  }

  @Test
  void aLongTextRepeatedThroughAliasesIsRefused() throws IOException {
    String yaml = "a: &a " + "x".repeat(50_000) + "\nb: [" + "*a, ".repeat(200) + "]";

    assertThat(refusal("app.yaml", yaml)).contains("8,000,000 characters", "app.yaml:2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a: &a {b: *a}", "a: &a [*a]", "a: &a {<<: *a}"})
  void yamlThatContainsItselfIsRefused(String yaml) throws IOException {
    assertThat(refusal("app.yaml", yaml)).contains("contain itself", "app.yaml:1");
  }

  @Test
  void aMapOrListThatContainsItselfIsRefused() {
    Map<String, Object> map = new HashMap<>();
    map.put("again", map);
    List<Object> list = new ArrayList<>();
    list.add(list);

    assertThat(refusal(() -> Settings.of(map))).contains("contain itself");
    assertThat(refusal(() -> Settings.of(Map.of("a", list)))).contains("contain itself");
  }

  @Test
  void aHugeListIsRefusedBeforeItIsCopied() {
    List<String> huge = Collections.nCopies(Integer.MAX_VALUE, "x");

    assertThat(refusal(() -> Settings.of(Map.of("a", huge)))).contains("100,000 values");
  }
}

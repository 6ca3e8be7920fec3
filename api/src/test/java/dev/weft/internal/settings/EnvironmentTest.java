package dev.weft.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvironmentTest extends SettingsFiles {
  @ParameterizedTest
  @CsvSource({
    "SHOP_, db.pool-size, SHOP_DB_POOL_SIZE",
    "SHOP_, db.pool-size, SHOP_DB_POOLSIZE",
    "SHOP_, db.poolSize, SHOP_DB_POOL_SIZE",
    "SHOP_, db.poolSize, SHOP_DB_POOLSIZE",
    "SHOP, db.url, SHOP_DB_URL",
    "'', db.replicas[0].host, DB_REPLICAS_0_HOST",
    "'', grid[1][2], GRID_1_2",
    "'', api.baseURL, API_BASE_URL",
    "'', api.allowedIPs, API_ALLOWED_IPS",
    "'', s3.id, S3_ID",
    "'', client/rest.url, CLIENT_REST_URL",
    "'', DB_URL, DB_URL"
  })
  void aKeyIsAskedForInUpperCaseWithUnderscores(String prefix, String key, String variable) {
    Setting found = new Environment(prefix, Map.of(variable, "x")).find(key);

    assertThat(found.text()).isEqualTo("x");
    assertThat(found.origin()).isEqualTo("the variable " + variable);
  }

  @Test
  void aVariableWithoutThePrefixIsNoSetting() {
    assertThat(new Environment("SHOP_", Map.of("DB_URL", "x")).find("db.url")).isNull();
  }

  @Test
  void twoSpellingsMustAgree() {
    Environment same = new Environment("", Map.of("POOL_SIZE", "1", "POOLSIZE", "1"));
    Environment different = new Environment("", Map.of("POOL_SIZE", SECRET, "POOLSIZE", "1"));

    assertThat(same.find("pool-size").text()).isEqualTo("1");
    assertThat(refusal(() -> different.find("pool-size"))).contains("POOL_SIZE and POOLSIZE");
  }

  @Test
  void anEmptyVariableIsSet() {
    Layers layers = new Layers().add(0, Map.of("a", "x")).addEnvironment(-1, "", Map.of("A", ""));

    assertThat(layers.text("a")).isEmpty();
  }

  @Test
  void aValueThatTheJvmCouldNotDecodeIsRefused() {
    Environment environment = new Environment("", Map.of("A", SECRET + "\uFFFD"));

    assertThat(refusal(() -> environment.find("a"))).contains("variable A", "LC_ALL");
  }

  @Test
  void aPrefixThatNoVariableHasIsRefused() {
    assertThat(refusal(() -> new Environment("shop.", Map.of()))).contains("\"shop.\"");
  }
}

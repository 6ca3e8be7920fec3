package dev.weft.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Key;
import dev.weft.Provides;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.inject.Named;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What needs a JVM of its own: real variables, and the classes that a program loads. */
class RegisterEnvironmentTest extends SettingsFiles {
  @Test
  void realVariablesAreALayerOfAScope() throws Exception {
    Map<String, String> variables =
        Map.of(
            "SHOP_DB_POOL_SIZE", "20",
            "SHOP_PASSWORD", SECRET,
            "SHOP_PROFILES", "eu, prod",
            "SHOP_TEMPLATE", "${db.url}",
            "SHOP_MAX_AGE", "1",
            "SHOP_MAXAGE", "2",
            "WEFT_TEST_URL", "jdbc:shop");

    assertThat(SmallJvm.run(Shop.class, folder, variables))
        .containsOnlyOnce("although the variable \"WEFT_TEST_URL\" is set")
        .contains("all checked")
        .doesNotContain(SECRET);
  }

  @dev.weft.Settings("db")
  record Db(String url, int poolSize) {}

  static final class Shop {
    public static void main(String[] arguments) {
      Scope scope = Scope.create();
      scope.expandPlaceholders();
      scope.registerSettings(Map.of("db.url", "${WEFT_TEST_URL:none}", "db.pool-size", 4));
      assertThat(scope.get(String.class, "db.url")).isEqualTo("none");

      scope.register(Db.class);
      scope.register(Locale.ITALY).when("profiles", "prod");
      Registration<String> environment = scope.registerEnvironment("SHOP_");
      scope.validate();
      checkValues(scope);
      checkValues(scope.child());
      checkValues(scope.copy());
      checkMessages(scope);

      Registration<String> better =
          scope.registerSettings(Map.of("db.pool-size", 1)).priority(-101);
      assertThat(scope.get(Integer.class, "db.pool-size")).isEqualTo(1);
      better.remove();
      environment.remove();
      assertThat(scope.get(Integer.class, "db.pool-size")).isEqualTo(4);
      assertThat(scope.find(Locale.class)).isEmpty();

      scope.registerEnvironment("SHOP_").priority(1);
      assertThat(scope.get(Integer.class, "db.pool-size")).isEqualTo(4);
      scope.registerEnvironment("SHOP_").priority(0).when("absent", "true");
      assertThat(scope.get(Integer.class, "db.pool-size")).isEqualTo(4);
      scope.registerEnvironment("SHOP_").priority(0);
      assertThatThrownBy(() -> scope.get(Integer.class, "db.pool-size"))
          .hasMessageContainingAll("[AMBIGUOUS]", "SHOP_DB_POOL_SIZE", "a map");
      System.out.println("all checked");
    }

    private static void checkValues(Scope scope) {
      assertThat(scope.get(Db.class)).isEqualTo(new Db("jdbc:shop", 20));
      assertThat(scope.get(Integer.class, "db.pool-size")).isEqualTo(20);
      assertThat(scope.get(String.class, "password")).isEqualTo(SECRET);
      assertThat(scope.get(Object.class, "password")).isEqualTo(SECRET);
      assertThat(scope.get(String.class, "template")).isEqualTo("${db.url}");
      assertThat(scope.get(new Key<List<String>>() {}.named("profiles")))
          .containsExactly("eu", "prod");
      assertThat(scope.get(new Key<Map<String, String>>() {}))
          .isEqualTo(Map.of("db.url", "jdbc:shop", "db.pool-size", "20"));
      assertThat(scope.find(Locale.class)).isPresent();
      assertThat(scope.find(String.class)).isEmpty();
      assertThat(scope.find(Thread.class, "password")).isEmpty();
    }

    private static void checkMessages(Scope scope) {
      assertThat(scope.explain(Key.of(Integer.class).named("db.pool-size")))
          .containsSubsequence("the variable SHOP_DB_POOL_SIZE", "a map");
      assertThatThrownBy(() -> scope.get(String.class, "db.user"))
          .hasMessageContainingAll("[MISSING]", "SHOP_DB_USER");
      assertThatThrownBy(() -> scope.find(Integer.class, "max-age"))
          .hasMessageContainingAll("[BAD_SETTING]", "SHOP_MAX_AGE and SHOP_MAXAGE");
      assertThatThrownBy(() -> scope.get(Integer.class, "password"))
          .hasMessageContainingAll("[BAD_SETTING]", "SHOP_PASSWORD")
          .hasMessageNotContaining(SECRET);
      System.out.println(scope.explain(Key.of(String.class).named("password")));
      System.out.println(scope.graph().toText());
    }
  }

  @Test
  void aProgramWithoutSettingsLoadsNoneOfTheirCode() throws Exception {
    List<String> loaded =
        SmallJvm.run(Plain.class, folder, Map.of(), "-Xlog:class+load").lines().toList();

    assertThat(loaded).anyMatch(line -> line.contains("dev.weft.internal.resolve."));
    assertThat(loaded)
        .filteredOn(line -> line.contains("dev.weft.") && !line.contains(getClass().getName()))
        .noneMatch(
            line -> line.matches(".* dev\\.weft\\.\\S*([sS]etting|Condition|When|layers).*"));
  }

  static final class Plain {
    @Provides
    Locale locale(@Named("language") String language) {
      return Locale.forLanguageTag(language);
    }

    public static void main(String[] arguments) {
      try (Scope scope = Scope.create()) {
        scope.register("it").named("language");
        scope.register(Plain.class);
        scope.install(new Plain());
        scope.start();
        System.out.println(scope.child().get(Locale.class) + " " + scope.find(Long.class, "id"));
      }
    }
  }
}

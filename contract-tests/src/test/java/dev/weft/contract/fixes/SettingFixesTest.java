package dev.weft.contract.fixes;

import static dev.weft.contract.fixes.Fixes.assertFixes;
import static dev.weft.contract.fixes.Fixes.following;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Key;
import dev.weft.Scope;
import dev.weft.Settings;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The advice for values, placeholders, records and conditions. */
class SettingFixesTest {
  private static final Key<List<Integer>> NUMBERS = new Key<>() {};

  @TempDir Path folder;

  private static Fixes.Program converting(Object value, Key<?> type) {
    return s -> {
      s.registerSettings(Map.of("a", value));
      return s.get(type.named("a"));
    };
  }

  @Test
  void conversions() {
    Key<Duration> duration = Key.of(Duration.class);
    Key<Integer> number = Key.of(Integer.class);
    assertFixes(
        converting(30, duration),
        following(
            "write a number with a unit (ns, us, ms, s, m, h, d)", converting("1ns", duration)),
        following("ISO 8601: PT1M5S", converting("PT1M5S", duration)));
    assertFixes(
        converting(List.of(1, 2), number),
        following("it is a list: ask for a List", converting(List.of(1, 2), NUMBERS)),
        following("write a single value", converting(1, number)));
    assertFixes(
        converting("1,010", NUMBERS),
        following(
            "write element 2 as a whole number from -2147483648 to 2147483647, with no separator or leading zero",
            converting("1,-2147483648", NUMBERS)));
    assertFixes(
        converting("1,,2", NUMBERS),
        following("element 2 is empty: remove the spare comma", converting("1,2", NUMBERS)));
  }

  private static Fixes.Program expanding(Map<String, ?> entries) {
    return s -> {
      s.expandPlaceholders();
      s.registerSettings(entries);
      return s.get(String.class, "a");
    };
  }

  @Test
  void placeholders() {
    assertFixes(
        expanding(Map.of("a", "${PATH}")),
        following("set it", expanding(Map.of("a", "${PATH}", "PATH", "/bin"))),
        following("give a default after a colon", expanding(Map.of("a", "${PATH:/bin}"))),
        following(
            "if it is a variable, call registerEnvironment",
            s -> {
              s.registerEnvironment("SHOP_");
              return expanding(Map.of("a", "${PATH}")).run(s);
            }),
        following("if it is no placeholder, write \\${", expanding(Map.of("a", "\\${PATH}"))));
    assertFixes(
        expanding(Map.of("a", "${b")),
        following("close it", expanding(Map.of("a", "${b}", "b", "1"))),
        following("write \\${ for the text itself", expanding(Map.of("a", "\\${b"))));
    assertFixes(
        expanding(Map.of("a", "${}")),
        following("name a setting", expanding(Map.of("a", "${b}", "b", "1"))),
        following("write \\${ for the text itself", expanding(Map.of("a", "\\${}"))));
    assertFixes(
        expanding(Map.of("a", "${b}", "b", "${a}")),
        following(
            "give one of these a value that does not lead back to it",
            expanding(Map.of("a", "${b}", "b", "1"))));
    assertFixes(
        expanding(Map.of("a", "${b[0]}", "b", "1,2")),
        following("refer to the whole list", expanding(Map.of("a", "${b}", "b", "1,2"))),
        following("set it only by index", expanding(Map.of("a", "${b[0]}", "b[0]", "1"))));
    assertFixes(
        expanding(Map.of("a", "${b}", "b[0]", "1")),
        following("refer to its elements", expanding(Map.of("a", "${b[0]}", "b[0]", "1"))),
        following("set it only as a whole", expanding(Map.of("a", "${b}", "b", "1"))));
    assertFixes(
        expanding(Map.of("a", "${b}", "b", List.of("cn=ann,dc=x", "cn=bob,dc=x"))),
        following(
            "write the list out here: a placeholder would join it by commas",
            expanding(Map.of("a", List.of("cn=ann,dc=x", "cn=bob,dc=x")))));
    assertFixes(
        expanding(Map.of("a", "${b}".repeat(3000), "b", "x".repeat(1000))),
        following(
            "let fewer of them refer to one another",
            expanding(Map.of("a", "${b}".repeat(1000), "b", "x".repeat(1000)))));
  }

  private Fixes.Program starting(Class<?> record, String properties) {
    return s -> {
      s.registerSettings(Files.writeString(folder.resolve("app.properties"), properties));
      s.register(record);
      s.start();
      return s.get(record);
    };
  }

  @Settings("db")
  record Db(int poolSize) {
    Db {
      if (poolSize < 1) {
        throw new IllegalArgumentException("db.pool-size must be at least 1");
      }
    }
  }

  @Settings("db")
  record LenientDb(Optional<Integer> poolSize) {}

  @Settings("db")
  record FullerDb(int poolSize, Optional<String> user) {}

  @Test
  void theKeysOfARecord() {
    assertFixes(
        starting(Db.class, ""),
        following("add the setting", starting(Db.class, "db.pool-size=1")),
        following("make the component an Optional", starting(LenientDb.class, "")));
    assertFixes(
        starting(Db.class, "db.pool-size=0"),
        following(
            "correct the setting that the cause names", starting(Db.class, "db.pool-size=1")));
    assertFixes(
        starting(LenientDb.class, "db.user=1"),
        following("correct the key", starting(LenientDb.class, "db.pool-size=1")),
        following("remove it", starting(LenientDb.class, "")),
        following(
            "give LenientDb a component for it",
            starting(FullerDb.class, "db.pool-size=1\ndb.user=1")));
    assertFixes(
        starting(Db.class, "db.pool-size=1\ndb.poolSize=2"),
        following("keep one", starting(Db.class, "db.poolSize=2")),
        following(
            "give one of the sources a lower priority number",
            s -> {
              s.registerSettings(Map.of("db.poolSize", 2)).priority(-1);
              return starting(Db.class, "db.pool-size=1").run(s);
            }));
  }

  record Replica(String host) {}

  @Settings("db")
  record Cluster(List<Replica> replicas) {}

  @Test
  void theElementsOfAList() {
    assertFixes(
        starting(Cluster.class, "db.replicas[1].host=east"),
        following(
            "number the elements from 0, and leave none out",
            starting(Cluster.class, "db.replicas[0].host=east")));
    assertFixes(
        starting(Cluster.class, "db.replicas[0]=east"),
        following(
            "write keys under it, such as \"db.replicas[0].host\"",
            starting(Cluster.class, "db.replicas[0].host=east")));
  }

  @Settings("db")
  static class NoRecord {}

  static class Injected {
    @Inject
    @Named("db.pool-size")
    int poolSize;
  }

  @Settings("db.")
  record Dotted(int poolSize) {}

  @Settings("db")
  record Tree(List<Tree> replicas) {}

  @Settings("db")
  record Defaulted(@Settings.Default("east") List<Replica> replicas) {}

  @Settings("db")
  record Localized(Locale locale) {}

  @Settings("db")
  record Tagged(String locale) {
    Locale asLocale() {
      return Locale.forLanguageTag(locale);
    }
  }

  @Test
  void theShapeOfARecord() {
    assertFixes(
        starting(NoRecord.class, "db.pool-size=1"),
        following("make it a record", starting(Db.class, "db.pool-size=1")),
        following(
            "remove @Settings and inject each value with @Named",
            starting(Injected.class, "db.pool-size=1")));
    assertFixes(
        starting(Dotted.class, "db.pool-size=1"),
        following("remove the dot or the space at its edge", starting(Db.class, "db.pool-size=1")));
    assertFixes(
        starting(Tree.class, ""),
        following("give each level a record of its own", starting(Cluster.class, "")));
    assertFixes(
        starting(Defaulted.class, ""),
        following("remove @Settings.Default from it", starting(Cluster.class, "")));
    assertFixes(
        starting(Localized.class, "db.locale=it"),
        following(
            "use a String and convert it in a method of the record",
            s -> ((Tagged) starting(Tagged.class, "db.locale=it").run(s)).asLocale()));
  }

  @Settings("db")
  record Renamed(@Named("pool-size") @Settings.Default("1") int size) {}

  @Settings("db")
  record Verified(int poolSize) {
    @PostConstruct
    void verify() {}
  }

  @Test
  void whatARecordWouldIgnore() {
    assertFixes(
        starting(Renamed.class, "db.pool-size=2"),
        following(
            "remove @Named, and name the component as its key is",
            starting(Db.class, "db.pool-size=2")));
    assertFixes(
        starting(Verified.class, "db.pool-size=2"),
        following("check its values in its constructor", starting(Db.class, "db.pool-size=2")),
        following(
            "and move other work to a class that injects it",
            s -> {
              starting(Db.class, "db.pool-size=2").run(s);
              s.register(Pool.class);
              return s.get(Pool.class).size;
            }));
  }

  static class Pool {
    @Inject Db db;
    Integer size;

    @PostConstruct
    void open() {
      size = db.poolSize();
    }
  }

  static class Printer {
    @Inject
    @Named("locale")
    Optional<Locale> locale;
  }

  static class TextPrinter {
    @Inject
    @Named("locale")
    Optional<String> tag;
  }

  @Test
  void aSettingThatAnOptionalPointCannotTake() {
    assertFixes(
        starting(Printer.class, "locale=it"),
        following(
            "ask for a String and convert it",
            s -> {
              TextPrinter printer = (TextPrinter) starting(TextPrinter.class, "locale=it").run(s);
              return printer.tag.map(Locale::forLanguageTag).orElse(null);
            }),
        following(
            "register a Locale under that name",
            s -> {
              s.register(Locale.ITALIAN).named("locale");
              return ((Printer) starting(Printer.class, "locale=it").run(s)).locale.orElse(null);
            }));
  }

  static class Labelled {
    @Inject
    @Named("shop.labels")
    Optional<Map<String, String>> labels;
  }

  @Settings("shop")
  record Shop(Map<String, String> labels) {}

  record Node(String host) {}

  static class Clustered {
    @Inject
    @Named("nodes")
    Optional<List<Node>> nodes;
  }

  @Test
  void aGroupOfKeysThatAnOptionalPointCannotTake() {
    assertFixes(
        starting(Labelled.class, "shop.labels.tier=gold"),
        following(
            "make it a component of a @Settings record",
            s ->
                ((Shop) starting(Shop.class, "shop.labels.tier=gold").run(s)).labels().get("tier")),
        following(
            "register a Map<String, String> under that name",
            s -> {
              s.register(new Key<Map<String, String>>() {}.named("shop.labels"), it -> Map.of());
              Object made = starting(Labelled.class, "shop.labels.tier=gold").run(s);
              return ((Labelled) made).labels.orElse(null);
            }));
    try (Scope scope = Scope.create()) {
      assertThatThrownBy(() -> starting(Clustered.class, "nodes[0].host=east").run(scope))
          .hasMessageContainingAll("cannot become a List<Node>", "nodes[0].host");
    }
  }

  @Test
  void aMapThatIsSwitchedOffMayHaveItsSwitchUnderItsName() throws Exception {
    try (Scope scope = Scope.create()) {
      scope
          .register(new Key<Map<String, String>>() {}.named("shop.labels"), s -> Map.of())
          .when("shop.labels.used", "true");

      Object made = starting(Labelled.class, "shop.labels.used=no").run(scope);

      assertThat(((Labelled) made).labels).isEmpty();
    }
  }

  static class Cached {
    @Inject
    @Named("cache")
    Optional<Pool> cache;

    @Inject
    @Named("cache")
    Optional<Properties> options;
  }

  @Test
  void anAbsentServiceMayHaveTheNameOfASetting() throws Exception {
    try (Scope scope = Scope.create()) {
      Cached cached = (Cached) starting(Cached.class, "cache=off").run(scope);

      assertThat(cached.cache).isEmpty();
      assertThat(cached.options).isEmpty();
    }
  }

  private static Fixes.Program switching(String key, Map<String, String> entries) {
    return s -> {
      s.register(Locale.UK).when(key, "true");
      s.registerSettings(entries);
      return s.get(Locale.class);
    };
  }

  @Test
  void conditions() {
    assertFixes(
        switching(" ", Map.of()),
        following("give the setting's key", switching("uk", Map.of("uk", "true"))));
    assertFixes(
        switching("uk", Map.of("uk", "off")),
        following(
            "to switch it on, set \"uk\" as its condition asks",
            switching("uk", Map.of("uk", "on"))),
        following(
            "register one",
            s -> {
              s.register(Locale.US);
              return switching("uk", Map.of("uk", "off")).run(s);
            }),
        following("use find", s -> s.find(Locale.class)));
    assertFixes(
        s -> {
          s.registerSettings(Map.of("uk", "on")).when("uk", "true");
          return switching("uk", Map.of()).run(s);
        },
        following(
            "set it only in a source that does not depend on it",
            s -> {
              s.registerSettings(Map.of("other", "on")).when("uk", "true");
              return switching("uk", Map.of("uk", "on")).run(s);
            }));
  }
}

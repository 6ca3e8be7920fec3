package dev.weft.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Problem;
import dev.weft.Settings.Default;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsRecordTest extends SettingsFiles {
  record Replica(String host, @Default("5432") int port) {}

  record Pool(@Default("10") int maxSize, @Default("1s,2s") List<Duration> backOff) {}

  record Db(
      String url,
      Optional<Duration> timeout,
      @Nullable String user,
      Pool connectionPool,
      Optional<Replica> backup,
      List<Replica> replicas,
      Map<String, Replica> shards,
      Map<String, Integer> limits) {}

  record Replicas(List<Replica> replicas) {}

  record Hosts(List<String> hosts) {}

  private final Layers layers = new Layers();

  private Layers file(String yaml) throws IOException {
    return layers.add(0, write("app.yaml", yaml));
  }

  private List<String> problems(Class<?> record) {
    return Layers.recordOf(record).check(layers).stream().map(Problem::message).toList();
  }

  @Test
  void everyShapeBindsInEitherSpelling() throws IOException {
    file(
        """
        db:
          url: jdbc:${db.backup.host}
          timeout: 30s
          user: ada
          connectionPool: {max-size: 3, backOff: [5s]}
          backup: {host: north}
          replicas: [{host: east}, {host: west, port: 1}]
          shards: {eu: {host: paris}}
          limits: {com.example.Orders: 2, Items: 1}
        """);

    Db db = layers.bind(Db.class);

    assertThat(db)
        .isEqualTo(
            new Db(
                "jdbc:north",
                Optional.of(Duration.ofSeconds(30)),
                "ada",
                new Pool(3, List.of(Duration.ofSeconds(5))),
                Optional.of(new Replica("north", 5432)),
                List.of(new Replica("east", 5432), new Replica("west", 1)),
                Map.of("eu", new Replica("paris", 5432)),
                Map.of("com.example.Orders", 2, "Items", 1)));
    assertThat(db.limits().keySet()).containsExactly("com.example.Orders", "Items");
    assertThat(db.limits()).isUnmodifiable();
    assertThat(db.replicas()).isUnmodifiable();
  }

  @Test
  void whatIsNotSetTakesItsDefault() {
    Pool pool = new Pool(10, List.of(Duration.ofSeconds(1), Duration.ofSeconds(2)));

    assertThat(layers.add(0, Map.of("db.url", "x")).bind(Db.class))
        .isEqualTo(
            new Db(
                "x",
                Optional.empty(),
                null,
                pool,
                Optional.empty(),
                List.of(),
                Map.of(),
                Map.of()));
  }

  record Range<T>(T from, T to) {}

  @SuppressWarnings("ArrayRecordComponent")
  record Others(Range<Duration> waits, Set<Integer> ids, int[][] grid, char[] pin) {}

  @Test
  void genericRecordsSetsAndArraysBind() throws IOException {
    Others others =
        file("db: {waits: {from: 1s, to: 1m}, ids: '2,1,2', grid: [[1, 2], [3]], pin: 'a,b'}")
            .bind(Others.class);

    assertThat(others.waits().to()).isEqualTo(Duration.ofMinutes(1));
    assertThat(others.ids()).containsExactly(2, 1);
    assertThat(others.grid()).isDeepEqualTo(new int[][] {{1, 2}, {3}});
    assertThat(others.pin()).containsExactly('a', ',', 'b');
  }

  @Test
  void theBetterLayerWinsWhicheverSpellingItUses() {
    layers.add(0, Map.of("db.max-size", 1)).add(-1, Map.of("db.maxSize", 2));
    assertThat(layers.bind(Pool.class).maxSize()).isEqualTo(2);

    layers.add(-1, Map.of("db.max-size", 3));
    assertThat(problems(Pool.class))
        .singleElement()
        .asString()
        .contains("[AMBIGUOUS]", "\"db.maxSize\"", "\"db.max-size\"");
  }

  @Test
  void aBetterLayerReplacesAWholeList() throws IOException {
    file("db.replicas: [{host: a, port: 1}, {host: b}]");

    assertThat(layers.add(-1, Map.of("db.replicas[0].host", "c")).bind(Replicas.class).replicas())
        .containsExactly(new Replica("c", 5432));
    assertThat(layers.add(-2, Map.of("db.replicas", List.of())).bind(Replicas.class).replicas())
        .isEmpty();
  }

  @Test
  void variablesSetSingleKeysOfAListAndAddElements() throws IOException {
    file("db.replicas: [{host: a}, {host: b}]")
        .addEnvironment(-100, "", Map.of("DB_REPLICAS_1_PORT", "1", "DB_REPLICAS_2_HOST", "c"))
        .addEnvironment(1, "LOW_", Map.of("LOW_DB_REPLICAS_3_HOST", "d"));

    assertThat(layers.bind(Replicas.class).replicas())
        .containsExactly(new Replica("a", 5432), new Replica("b", 1), new Replica("c", 5432));
  }

  @Test
  void theEnvironmentAloneCanSetARecordAndOverridesAMapsEntries() {
    layers
        .add(0, Map.of("db.limits.orders", 1))
        .addEnvironment(
            -100,
            "",
            Map.of(
                "DB_URL",
                "x",
                "DB_BACKUP_HOST",
                "b",
                "DB_REPLICAS_0_HOST",
                "r",
                "DB_LIMITS_ORDERS",
                "2"));

    Db db = layers.bind(Db.class);

    assertThat(db.backup()).contains(new Replica("b", 5432));
    assertThat(db.replicas()).containsExactly(new Replica("r", 5432));
    assertThat(db.limits()).isEqualTo(Map.of("orders", 2));
  }

  @Test
  void aListOfPlainValuesMayBeWrittenWholeOrByIndex() {
    assertThat(problems(Hosts.class)).singleElement().asString().contains("[MISSING]");
    layers.add(0, Map.of("db.hosts[0]", "a,b", "db.hosts[1]", "\\${c}"));
    assertThat(layers.bind(Hosts.class).hosts()).containsExactly("a,b", "${c}");
    layers.add(-1, Map.of("db.hosts", "d, \\${e}, f"));
    assertThat(layers.bind(Hosts.class).hosts()).containsExactly("d", "${e}", "f");
    layers.addEnvironment(-2, "", Map.of("DB_HOSTS_0", "g"));
    assertThat(layers.bind(Hosts.class).hosts()).containsExactly("g", "${e}", "f");
    layers.addEnvironment(-3, "", Map.of("DB_HOSTS", "h"));
    assertThat(layers.bind(Hosts.class).hosts()).containsExactly("h");
  }

  record Pools(List<Pool> pools) {}

  @Test
  void anElementThatSetsNothingKeepsItsPlace() throws IOException {
    assertThat(file("db.pools: [{}, {max-size: 1}, {}]").bind(Pools.class).pools())
        .extracting(Pool::maxSize)
        .containsExactly(10, 1, 10);
  }

  @Test
  void everyBadAndMissingKeyIsReportedAtOnce() throws IOException {
    file(
        """
        db:
          ulr: hunter2
          timeout: hunter2
          replicas:
          - port: hunter2
          limits: hunter2
        """);

    assertThat(problems(Db.class))
        .allSatisfy(message -> assertThat(message).doesNotContain(SECRET))
        .satisfiesExactly(
            url -> assertThat(url).contains("[MISSING]", "Db.url", "\"db.ulr\" in app.yaml:2"),
            timeout -> assertThat(timeout).contains("[BAD_SETTING]", "app.yaml:3", "Db.timeout"),
            host -> assertThat(host).contains("[MISSING]", "\"db.replicas[0].host\""),
            port -> assertThat(port).contains("[BAD_SETTING]", "app.yaml:5", "Replica.port"),
            limits -> assertThat(limits).contains("app.yaml:6 has a value in place of keys"));
  }

  record Shop(String name, String rate) {}

  @Test
  void aKeyThatTheRecordReadsIsNoNearMatchForAnother() {
    layers.add(0, Map.of("db.rate", "1"));
    assertThat(problems(Shop.class)).singleElement().asString().doesNotContain("db.rate");

    layers.add(1, Map.of("db.nmae", "Loom"));
    assertThat(problems(Shop.class)).singleElement().asString().contains("db.nmae");
  }

  @ParameterizedTest
  @CsvSource({
    "db.replicas[1].host, follows a gap",
    "db.replicas[999999999].host, follows a gap",
    "db.replicas, in place of keys"
  })
  void aListThatIsNoListIsRefused(String key, String fault) {
    layers.add(0, Map.of(key, SECRET));

    assertThat(refusal(() -> layers.bind(Replicas.class))).contains(key, fault);
  }

  @Test
  void variablesThatSkipAnIndexAreRefused() {
    Layers fromOne = new Layers().addEnvironment(-100, "", Map.of("DB_HOSTS_1", SECRET));
    layers
        .add(0, Map.of("db.replicas[0].host", "a"))
        .addEnvironment(-100, "", Map.of("DB_REPLICAS_2_HOST", SECRET));

    assertThat(refusal(() -> fromOne.bind(Hosts.class)))
        .contains("\"db.hosts[1]\" follows a gap: db.hosts[0] is not set");
    assertThat(refusal(() -> layers.bind(Replicas.class)))
        .contains("\"db.replicas[2]\" follows a gap: db.replicas[1] is not set");
  }

  @ParameterizedTest
  @CsvSource({
    "DB_REPLICAS_3_HOST, 3",
    "DB_REPLICAS_10_PORT, 10",
    "DB_REPLICAS_999999999_HOST, 999999999"
  })
  void aVariableAfterAGapOfAnyWidthIsRefused(String variable, int index) {
    layers
        .add(0, Map.of("db.replicas[0].host", "a"))
        .addEnvironment(-100, "", Map.of(variable, "1"));

    assertThat(refusal(() -> layers.bind(Replicas.class)))
        .contains("\"db.replicas[" + index + "]\" follows a gap: db.replicas[1] is not set");
  }

  @Test
  void aVariableThatSetsNoElementIsNoGap() {
    layers
        .add(0, Map.of("db.hosts", "a"))
        .addEnvironment(
            -100,
            "",
            Map.of("DB_HOSTS_80_TCP", "b", "DB_HOSTS_99999999999", "c", "DB_HOSTS2", "d"));

    assertThat(layers.bind(Hosts.class).hosts()).containsExactly("a");
  }

  record Checked(String password) {
    Checked {
      if (password.length() < 8) {
        throw new IllegalArgumentException("too short: " + password);
      }
    }
  }

  @Test
  void whatAConstructorThrowsIsTheCauseAndIsNotQuoted() throws IOException {
    file("db.password: hunter2");

    assertThat(problems(Checked.class)).isEmpty();
    assertThatThrownBy(() -> layers.bind(Checked.class))
        .hasMessageContainingAll("[BAD_SETTING]", "Checked", "\"db.password\" in app.yaml:1")
        .hasMessageNotContaining(SECRET)
        .hasCauseInstanceOf(IllegalArgumentException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "db.timout, db.timeout",
    "db.URL, db.url",
    "db.connection_pool.max_size, db.connection-pool.max-size",
    "db.connection-pool.max.size, db.connection-pool.max-size",
    "db.replicas[3].prot, db.replicas[3].port",
    "db.replicas.host, db.replicas[0].host",
    "db.shards.eu.hots, db.shards.eu.host",
    "db.url.primary, db.url"
  })
  void aKeyThatNothingReadsHasItsLineAndTheNearestKey(String key, String nearest)
      throws IOException {
    file(
        "db.limits.any.name: 1\ndbx.other: 1\ndb.host: x\ndb.user: ${db.host}\n"
            + key
            + ": hunter2");
    layers.add(0, Map.of("db.of-a-map", "1"));
    List<SettingsRecord> records = List.of(Layers.recordOf(Db.class));

    assertThat(SettingsRecord.unreadKeys(records, records, Set.of(), layers))
        .singleElement()
        .extracting(Problem::message)
        .asString()
        .contains('"' + key + "\" in app.yaml:5", "nearest    \"" + nearest + '"')
        .doesNotContain(SECRET);
  }

  @ParameterizedTest
  @CsvSource({"db.vendr, db.vendor", "db.timout, db.timeout", "db.uri, db.url"})
  void theNearestKeyMayBeOneThatAConditionOrAPointNames(String key, String nearest)
      throws IOException {
    file(key + ": x");
    List<SettingsRecord> records = List.of(Layers.recordOf(Db.class));

    assertThat(SettingsRecord.unreadKeys(records, records, Set.of("db.vendor", "db.urn"), layers))
        .singleElement()
        .extracting(Problem::message)
        .asString()
        .contains("nearest    \"" + nearest + '"');
  }

  record Tree(List<Tree> children) {}

  record Opaque(Thread thread) {}

  record ByNumber(Map<Integer, String> names) {}

  record DefaultSection(@Default("x") Replica replica) {}

  @ParameterizedTest
  @ValueSource(
      classes = {
        Tree.class,
        Opaque.class,
        ByNumber.class,
        DefaultSection.class,
        Range.class,
        Layers.class
      })
  void aClassThatCannotBeBoundIsRefusedByName(Class<?> type) {
    assertThatThrownBy(() -> Layers.recordOf(type))
        .hasMessageContainingAll("[UNSUPPORTED]", type.getSimpleName());
  }
}

package dev.weft.contract;

import static dev.weft.ErrorCode.AMBIGUOUS;
import static dev.weft.ErrorCode.BAD_SETTING;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.contract.Refusals.assertRefused;
import static dev.weft.contract.Refusals.codesOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Key;
import dev.weft.Registration;
import dev.weft.Scope;
import dev.weft.Settings;
import dev.weft.When;
import dev.weft.contract.configured.Cache;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedSettingsTest {
  private static final Key<List<String>> HOSTS = new Key<List<String>>() {}.named("hosts");

  @AutoClose private final Scope scope = Scope.create();
  @TempDir Path folder;

  record Replica(String host, @Settings.Default("5432") int port) {}

  @Settings("db")
  record Db(
      String url,
      @Settings.Default("10") int poolSize,
      Optional<Duration> timeout,
      List<Replica> replicas) {
    Db {
      if (!url.startsWith("jdbc:")) {
        throw new IllegalArgumentException("Not a JDBC URL: " + url);
      }
    }
  }

  @Component
  static class Pool {
    @Inject Db db;
  }

  private void file(String text) throws IOException {
    scope.registerSettings(Files.writeString(folder.resolve("app.properties"), text));
  }

  @Test
  void aRecordIsInjectedWhateverTheOrderOfRegistering() throws IOException {
    scope.register(Db.class);
    file("db.url=jdbc:${token}\ndb.replicas[0].host=east");
    Path secrets = Files.createDirectory(folder.resolve("secrets"));
    Files.writeString(secrets.resolve("token"), "hunter2\n");
    scope.registerSettings(secrets);
    scope.expandPlaceholders();
    scope.start();

    assertThat(scope.call(Pool::new).db)
        .isEqualTo(new Db("jdbc:hunter2", 10, Optional.empty(), List.of(new Replica("east", 5432))))
        .isSameAs(scope.get(Db.class));
    assertThat(List.of(scope.graph().toText(), scope.explain(Key.of(Db.class))))
        .allSatisfy(text -> assertThat(text).contains("Db").doesNotContain("hunter2"));
  }

  @Test
  void scanFindsARecord() {
    scope.registerSettings(Map.of("cache.size", 3));
    scope.scan(Cache.class.getPackageName());

    assertThat(scope.get(Cache.class).size()).isEqualTo(3);
  }

  @Test
  void aRecordIsNotCreatedOnDemand() {
    scope.registerSettings(Map.of("cache.size", 3));
    scope.createOnDemand();

    assertRefused(MISSING, () -> scope.get(Cache.class))
        .hasMessageContaining("Cache has @Settings, but is not registered");
  }

  @Test
  void aRecordForEachRequestReadsThatRequestsSettings() {
    scope.register(Cache.class).lifetime(PER_SCOPE);
    scope.start();
    for (int i = 0; i < 5000; i++) {
      try (Scope tenant = scope.child()) {
        tenant.registerSettings(Map.of("cache.size", i));
        assertThat(tenant.get(Cache.class).size()).isEqualTo(i);
      }
    }
  }

  @Test
  void aRecordOfEachChildMayHaveAPlaceholderThatOnlyChildrenSet() {
    scope.expandPlaceholders();
    scope.registerSettings(Map.of("db.url", "jdbc:${tenant}"));
    scope.register(Db.class).lifetime(PER_SCOPE);
    scope.start();

    try (Scope tenant = scope.child();
        Scope nameless = scope.child()) {
      tenant.registerSettings(Map.of("tenant", "north"));

      assertThat(tenant.get(Db.class).url()).isEqualTo("jdbc:north");
      assertRefused(BAD_SETTING, nameless::validate).hasMessageContaining("\"tenant\"");
    }
  }

  @Test
  void replacingPatchesKeysAndRemovingTheOldSourceReloads() {
    scope.register(Db.class).lifetime(PROTOTYPE);
    Registration<String> old =
        scope.registerSettings(
            Map.of("db.url", "jdbc:a", "db.replicas[0].host", "a", "db.replicas[1].host", "b"));
    Registration<String> patch =
        scope.registerSettings(Map.of("db.replicas[0].host", "c")).replacing();
    assertThat(scope.get(Db.class).replicas()).extracting(Replica::host).containsExactly("c", "b");
    patch.remove();

    Map<String, String> next = Map.of("db.url", "jdbc:b", "db.replicas[0].host", "d");
    scope.update(
        s -> {
          old.remove();
          s.registerSettings(next);
        });

    assertThat(scope.get(Db.class).replicas()).extracting(Replica::host).containsExactly("d");
  }

  private Registration<String> replicas(Object... elements) {
    return scope.registerSettings(Map.of("db.replicas", List.of(elements)));
  }

  private List<Replica> replicasWithEastAndWestPatchedBy(Runnable patch) {
    scope.register(Db.class);
    scope.registerSettings(Map.of("db.url", "jdbc:a"));
    replicas(Map.of("host", "east", "port", 6000), Map.of("host", "west"));
    patch.run();
    return scope.get(Db.class).replicas();
  }

  @Test
  void aListThatIsWrittenAsOneReplacesAllOfTheEarlierOne() {
    Runnable patch = () -> replicas(Map.of("host", "north"), Map.of("host", "south")).replacing();

    assertThat(replicasWithEastAndWestPatchedBy(patch))
        .containsExactly(new Replica("north", 5432), new Replica("south", 5432));
  }

  @Test
  void aListThatReplacesLeavesTheSecretsOfItsElements() throws IOException {
    Files.writeString(folder.resolve("db.replicas[0].port"), "7");
    scope.registerSettings(folder).priority(-1);

    assertThat(replicasWithEastAndWestPatchedBy(() -> replicas(Map.of("host", "a")).replacing()))
        .containsExactly(new Replica("a", 7));
  }

  @Test
  void aShorterListReplacesItToo() {
    assertThat(replicasWithEastAndWestPatchedBy(() -> replicas(Map.of("host", "a")).replacing()))
        .containsExactly(new Replica("a", 5432));
    assertThat(scope.find(String.class, "db.replicas[1].host")).isEmpty();
  }

  @Test
  void anEmptyListReplacesItToo() {
    assertThat(replicasWithEastAndWestPatchedBy(() -> replicas().replacing())).isEmpty();
  }

  @Test
  void anEmptySectionSetsNothingAndSoTakesNothingOut() {
    Runnable patch = () -> scope.registerSettings(Map.of("db.replicas", Map.of())).replacing();

    assertThat(replicasWithEastAndWestPatchedBy(patch)).hasSize(2);
  }

  @Test
  void aListReplacesAnEmptyOneAndLeavesOtherKeysThatStartAlike() {
    scope.register(Db.class);
    scope.registerSettings(
        Map.of("db.url", "jdbc:a", "db.replicas", List.of(), "db.replicas[all]", "kept"));
    replicas(Map.of("host", "a")).replacing();

    assertThat(scope.get(Db.class).replicas()).containsExactly(new Replica("a", 5432));
    assertThat(scope.get(String.class, "db.replicas[all]")).isEqualTo("kept");
  }

  @Test
  void aKeyThatSpellsItsIndexPatchesAListThatWasWrittenAsOne() {
    Runnable patch = () -> scope.registerSettings(Map.of("db.replicas[1].port", 7)).replacing();

    assertThat(replicasWithEastAndWestPatchedBy(patch))
        .containsExactly(new Replica("east", 6000), new Replica("west", 7));
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0})
  void aListWithCommasReplacesOneThatWasWrittenByIndex(int priority) {
    scope
        .registerSettings(Map.of("hosts[0]", "a", "hosts[1]", "b", "hosts[2]", "c"))
        .priority(priority);
    scope.registerSettings(Map.of("hosts", "x,y")).replacing();

    assertThat(scope.get(HOSTS)).containsExactly("x", "y");
  }

  @ParameterizedTest
  @CsvSource({"0, secret b", "1, a secret", "2, a b secret"})
  void aSecretSetsAnyElementOfANamedList(int index, String expected) throws IOException {
    Files.writeString(folder.resolve("hosts[" + index + "]"), "secret");
    scope.registerSettings(folder).priority(-1);
    scope.registerSettings(Map.of("hosts", List.of("a", "b")));

    assertThat(scope.get(HOSTS)).containsExactly(expected.split(" "));
  }

  @Test
  void aNamedListThatLacksItsFirstElementIsNotAbsent() {
    scope.registerSettings(Map.of("hosts[1]", "b"));

    assertRefused(BAD_SETTING, () -> scope.find(HOSTS)).hasMessageContaining("hosts[0]");
  }

  @Test
  void anElementThatTiesWithAWholeListNamesBothAndAFixThatKeepsTheRest() {
    scope.registerSettings(Map.of("hosts", List.of("a", "b")));
    scope.registerSettings(Map.of("hosts[0]", "x")).replacing();

    assertRefused(AMBIGUOUS, () -> scope.get(HOSTS))
        .hasMessageContainingAll("in a map (number 2)", "write the whole list again");

    scope.registerSettings(Map.of("hosts", List.of("x", "b"))).replacing();
    assertThat(scope.get(HOSTS)).containsExactly("x", "b");
  }

  @Test
  void twoListsOfOnePriorityTieThoughTheyShareNoKey() {
    scope.register(Db.class);
    scope.registerSettings(Map.of("db.url", "jdbc:a"));
    replicas(Map.of("host", "east"));

    for (Object[] other : new Object[][] {{Map.of("port", 1)}, {}}) {
      Registration<String> second = replicas(other);
      assertRefused(AMBIGUOUS, () -> scope.get(Db.class))
          .hasMessageContaining("Setting \"db.replicas\" is given more than once");
      second.remove();
    }
  }

  @Test
  void validateReportsBadMissingAndMisspeltKeysAtOnce() throws IOException {
    file("db.pool-size=hunter2\ndb.timout=hunter2");
    scope.register(Db.class);

    assertThat(codesOf(scope::validate)).containsOnly(MISSING, BAD_SETTING).hasSize(3);
    assertThat(Refusals.refusalOf(scope::validate))
        .hasMessageContainingAll("\"db.url\"", "app.properties:1", "app.properties:2", "db.timeout")
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void startRunsTheConstructorAndDoesNotQuoteWhatItThrows() throws IOException {
    file("db.url=hunter2");
    scope.register(Db.class);

    scope.validate();
    assertRefused(BAD_SETTING, scope::start)
        .hasMessageNotContaining("hunter2")
        .hasCauseInstanceOf(IllegalArgumentException.class);
  }

  @When(setting = "db.audit")
  static class Audit {
    @Inject
    @Named("db.audit-table")
    String table;
  }

  @Settings("db.backup")
  @When(setting = "backup")
  record Backup(String folder) {}

  @Test
  void aKeyThatAnythingNamesIsReadEvenIfThatIsSwitchedOff() throws IOException {
    file("db.url=jdbc:${db.host}\ndb.host=a\ndb.audit=no\ndb.audit-table=t\ndb.backup.folder=f");
    scope.expandPlaceholders();
    scope.register(Db.class);
    scope.register(Audit.class);
    var backup = scope.register(Backup.class);
    scope.validate();

    backup.remove();
    assertRefused(BAD_SETTING, scope::validate).hasMessageContaining("db.backup.folder");
  }

  @Test
  void aConditionAndAPlaceholderReadEitherSpellingAsARecordDoes() throws IOException {
    file("db.url=jdbc:${db.host-name:none}\ndb.hostName=east\ndb.warmUp=on");
    scope.expandPlaceholders();
    scope.register(Db.class).when("db.warm-up", "true");
    scope.start();

    assertThat(scope.get(Db.class).url()).isEqualTo("jdbc:east");
  }

  @Test
  void aRecordFindsItsKeysAmongManyOthersAndFollowsAChange() {
    for (int i = 0; i < 40; i++) {
      scope.registerSettings(Map.of("da" + i, i, "db" + i, i, "db-" + i + ".url", i));
    }
    Registration<String> east = scope.registerSettings(Map.of("db.url", "jdbc:east"));
    scope.registerSettings(Map.of("db.url", "jdbc:west")).priority(1);
    for (int i = 0; i < 40; i++) {
      scope.register(i).named("db.url");
    }
    scope.register(Db.class).lifetime(PROTOTYPE);
    assertThat(scope.get(Db.class).url()).isEqualTo("jdbc:east");

    east.remove();
    assertThat(scope.get(Db.class).url()).isEqualTo("jdbc:west");
  }

  @Settings("x")
  static class NoRecord {}

  @Test
  void aBadClassOrSourceLeavesTheScopeAsItWas() throws IOException {
    Files.writeString(folder.resolve("a"), "1");
    Files.write(folder.resolve("b"), new byte[2 << 20]);
    String before = scope.graph().toText();

    assertRefused(UNSUPPORTED, () -> scope.register(NoRecord.class));
    assertRefused(BAD_SETTING, () -> scope.registerSettings(folder));
    assertRefused(BAD_SETTING, () -> scope.registerEnvironment("A=B"));

    assertThat(scope.graph().toText()).isEqualTo(before);
    assertThat(scope.find(String.class, "a")).isEmpty();
  }

  @Test
  void placeholdersAreTextUntilAScopeAsksAndThenFollowTheAskingScope() {
    scope.registerSettings(Map.of("url", "db/${tenant:main}", "size", "${absent:3}"));
    assertThat(scope.get(String.class, "url")).isEqualTo("db/${tenant:main}");

    scope.expandPlaceholders();
    assertThat(scope.get(String.class, "url")).isEqualTo("db/main");
    assertThat(scope.get(Object.class, "url")).isEqualTo("db/main");
    assertThat(scope.get(Integer.class, "size")).isEqualTo(3);
    assertThat(scope.get(new Key<Map<String, String>>() {}))
        .isEqualTo(Map.of("url", "db/main", "size", "3"));
    for (String name : List.of("a", "b")) {
      try (Scope tenant = scope.child()) {
        tenant.registerSettings(Map.of("tenant", name));
        assertThat(tenant.get(String.class, "url")).isEqualTo("db/" + name);
      }
    }
  }

  @Component
  static class Client {
    @Inject
    @Named("url")
    String url;
  }

  @Test
  void validateReportsABadPlaceholderThatSomethingNeeds() {
    scope.expandPlaceholders();
    scope.registerSettings(Map.of("url", "hunter2${absent}"));
    scope.validate();

    assertRefused(BAD_SETTING, () -> scope.validate(Client.class))
        .hasMessageContainingAll("\"absent\"", "Client.url")
        .hasMessageNotContaining("hunter2");
    assertRefused(BAD_SETTING, () -> scope.call(Client::new)).hasMessageContaining("Client.url");
  }
}

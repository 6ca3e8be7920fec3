package dev.weft.contract.diagnostics;

import static dev.weft.Lifetime.PER_SCOPE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Key;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.inject.Provider;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExplainTest {
  private final Scope app = Scope.create().child("app");

  interface Store {}

  static class Disk implements Store {}

  static class Cloud implements Store {}

  private String explain(Key<?> key) {
    return Messages.withoutPlaces(app.explain(key)) + "\n";
  }

  @Test
  void aWholeExplanationMatchesItsGoldenFileAndTheDocs() throws IOException {
    Golden.assertMatches("explain.txt", Golden.withLinesCountedFrom("explain", Main.explain(app)));
    assertThat(Golden.page("graph.md")).contains("```text\n" + Golden.read("explain.txt") + "```");
  }

  @Test
  void aTieIsExplainedAndNotThrown() {
    app.register(Disk.class);
    app.register(Cloud.class);
    app.register(Cloud.class).priority(3);
    assertThat(explain(Key.of(Store.class)))
        .isEqualTo(
            """
            Store in scope "app": AMBIGUOUS
              tied      Disk
                        SINGLETON of scope "app", priority 0
              tied      Cloud
                        SINGLETON of scope "app", priority 0
              lost      Cloud
                        SINGLETON of scope "app", priority 3: priority 0 beats 3
            """);
  }

  @Test
  void aMissingKeyListsWhatCameClose() {
    app.register(Disk.class).named("local");
    assertThat(explain(Key.of(Store.class)))
        .isEqualTo("Store in scope \"app\": MISSING\n  no match  Disk named \"local\"\n");
  }

  @Test
  void aListIsExplainedInItsOrder() {
    app.register(Disk.class);
    app.register(Cloud.class).priority(-1);
    assertThat(explain(new Key<List<Store>>() {}))
        .startsWith("List<Store> in scope \"app\": 2 values\n")
        .containsSubsequence("included  Cloud", "included  Disk");
  }

  @Test
  void aRegisteredListBeatsItsElements() {
    app.register(Disk.class).priority(-1);
    app.register(new Key<List<Store>>() {}, s -> List.of());
    assertThat(explain(new Key<List<Store>>() {}))
        .containsSubsequence(
            "won       List<Store>",
            "it is the collection itself",
            "lost      Disk",
            "a registration of the collection itself is used instead");
  }

  @Test
  void aMapIsExplainedNameByName() {
    Key<Map<String, Store>> map = new Key<>() {};
    app.register(Disk.class);
    assertThat(explain(map)).contains("MISSING", "a map takes only named registrations");
    app.register(Disk.class).named("a").priority(2);
    app.register(Cloud.class).named("a").priority(1);
    app.register(Cloud.class).named("b");
    assertThat(explain(map))
        .containsSubsequence(
            "2 values",
            "lost      Disk\n",
            "a map takes only named registrations",
            "included  Cloud named \"b\"",
            "included  Cloud named \"a\"",
            "lost      Disk named \"a\"",
            "priority 1 beats 2");
  }

  @Test
  void settingsAreExplainedLayerByLayer() {
    app.registerSettings(Map.of("ports", "80"));
    app.registerSettings(Map.of("ports", "81")).priority(-1);
    for (Key<?> key : List.of(Key.of(Integer.class), new Key<List<Integer>>() {})) {
      assertThat(explain(key.named("ports")))
          .containsSubsequence("won", "the lowest priority number", "lost", "priority -1 beats 0");
    }
  }

  @Test
  void aProviderIsExplainedByItsTargetWithItsDecorators() {
    app.register(Disk.class);
    app.decorate(Store.class, (store, s) -> store);
    assertThat(explain(new Key<Provider<Store>>() {}))
        .containsSubsequence(
            "won       Disk",
            "the only candidate",
            "wrapped by a decorator registered at ExplainTest.java:");
  }

  @Test
  void whatOnlyChildrenHaveIsSaidToBeTheirs() {
    app.register(Disk.class).lifetime(PER_SCOPE);
    app.expect(Cloud.class);
    assertThat(explain(Key.of(Disk.class))).startsWith("Disk in scope \"app\": CAPTIVE");
    assertThat(explain(Key.of(Cloud.class)))
        .startsWith("Cloud in scope \"app\": expected from child scopes");
  }

  @Test
  void explainingFreezesNoRegistration() {
    Registration<Disk> disk = app.register(Disk.class);
    assertThat(explain(Key.of(Store.class))).contains("priority 0");
    disk.priority(7);
    assertThat(explain(Key.of(Store.class))).contains("priority 7");
  }
}

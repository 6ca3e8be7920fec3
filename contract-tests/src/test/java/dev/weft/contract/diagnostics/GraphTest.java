package dev.weft.contract.diagnostics;

import static dev.weft.ErrorCode.CYCLE;
import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.contract.diagnostics.Messages.codesOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.ErrorCode;
import dev.weft.Factory;
import dev.weft.Graph;
import dev.weft.Scope;
import dev.weft.contract.diagnostics.scanned.Receipt;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class GraphTest {
  private final Scope app = Scope.create();

  interface Store {}

  static class DiskStore implements Store {}

  static class FakeStore implements Store {}

  static class Shop {
    @Inject Store store;
  }

  static class Mirror {
    @Inject List<Store> stores;
  }

  /** The text form without the scope's heading and its margin. */
  private String tree() {
    String text = app.graph().toText();
    return text.substring(text.indexOf('\n') + 1).indent(-2);
  }

  @Test
  void theLoserOfAnInterfaceIsMarkedThoughItStillOffersItsClass() {
    app.register(Shop.class).eager();
    app.register(DiskStore.class);
    app.register(FakeStore.class).priority(-1).lifetime(PROTOTYPE);
    assertThat(tree())
        .isEqualTo(
            """
            Shop [singleton, priority 0, eager]
            \\- store: FakeStore [prototype, priority -1]
            DiskStore [singleton, priority 0, overridden as Store]
            """);
  }

  @Test
  void whatACollectionTakesIsNotOverridden() {
    app.register(Store.class, s -> new DiskStore());
    app.register(Store.class, s -> new FakeStore()).priority(1);
    assertThat(tree()).contains("Store [singleton, priority 1, overridden]");
    app.register(Mirror.class);
    assertThat(tree())
        .isEqualTo(
            """
            Mirror [singleton, priority 0]
            +- stores: Store [singleton, priority 0]
            \\- stores: Store [singleton, priority 1]
            """);
  }

  @Test
  void aTieLeadsToItsCandidates() {
    app.register(Shop.class);
    app.register(DiskStore.class);
    app.register(FakeStore.class);
    assertThat(tree())
        .isEqualTo(
            """
            Shop [singleton, priority 0]
            \\- store: Store [ambiguous]
               +- tied: DiskStore [singleton, priority 0]
               \\- tied: FakeStore [singleton, priority 0]
            """);
  }

  @Test
  void aCaptiveDependencyIsMarked() {
    app.register(Shop.class);
    app.register(DiskStore.class).lifetime(PER_SCOPE);
    assertThat(tree()).contains("store, captive: DiskStore [per scope, priority 0]");
  }

  @Test
  void aFactoryShowsWhatItAskedForOnceItHasRun() {
    app.register(DiskStore.class);
    app.register(String.class, s -> s.get(Store.class) + " " + s.find(Clock.class));
    Graph before = app.graph();
    app.get(String.class);
    assertThat(before.toText()).doesNotContain("- ");
    assertThat(tree())
        .isEqualTo(
            """
            String [singleton, priority 0]
            +- DiskStore [singleton, priority 0]
            \\- Clock [optional, absent]
            """);
  }

  @Test
  void aCycleOfFactoriesShowsOnceItHasFailed() {
    app.register(String.class, s -> "" + s.get(Long.class));
    app.register(Long.class, s -> Long.valueOf(s.get(String.class)));
    assertThat(codesOf(() -> app.get(String.class))).containsExactly(CYCLE);
    assertThat(tree())
        .isEqualTo(
            """
            String [singleton, priority 0, in a cycle]
            \\- cycle: Long [singleton, priority 0, in a cycle]
               \\- cycle: String [singleton, priority 0, in a cycle] ...
            """);
  }

  @Component
  static class CachedStore implements Store {
    @Inject Clock clock;
  }

  @Test
  void aFactoryShowsWhatItsProductWasInjectedWith() {
    app.register(Clock.class, s -> Clock.systemUTC());
    app.register(Store.class, s -> new CachedStore());
    app.get(Store.class);
    assertThat(tree())
        .startsWith("Store [singleton, priority 0, returns CachedStore]\n\\- clock: Clock [");
  }

  @Test
  void aFactoryThatPassesAValueOnDoesNotRepeatItsDependencies() {
    app.register(Clock.class, s -> Clock.systemUTC());
    app.register(CachedStore.class);
    app.register(Store.class, s -> s.get(CachedStore.class)).named("alias");
    app.get(Store.class, "alias");
    assertThat(tree()).containsOnlyOnce("clock: ");
  }

  static class Unusable implements Store {
    @PostConstruct
    void start(String unwanted) {}
  }

  @Test
  void aProductThatWasRefusedDoesNotPreventTheGraph() {
    app.register(Store.class, s -> new Unusable());
    assertThat(codesOf(() -> app.get(Store.class))).containsExactly(UNSUPPORTED);
    assertThat(tree()).isEqualTo("Store [singleton, priority 0]\n");
  }

  @Test
  void everyMemberOfOverlappingCyclesIsMarkedAndNothingElse() {
    app.register(ValidateTest.Hub.class);
    app.register(ValidateTest.Left.class);
    app.register(ValidateTest.Right.class);
    app.register(String.class, s -> s.get(ValidateTest.Hub.class).toString());
    assertThat(codesOf(() -> app.get(String.class))).containsExactly(CYCLE);
    assertThat(tree().lines().findFirst()).contains("String [singleton, priority 0]");
    assertThat(tree().lines().skip(1)).hasSize(5).allMatch(line -> line.contains("in a cycle"));
  }

  @Test
  void settingsDecoratorsAndScannedComponentsAreShown() {
    app.registerSettings(Map.of("port", 80));
    app.register(Clock.class, s -> Clock.systemUTC());
    app.decorate(Clock.class, (clock, s) -> clock);
    app.scan(Receipt.class.getPackageName());
    assertThat(tree())
        .isEqualTo(
            """
            "port" [setting, priority 0]
            Receipt [made with new]
            \\- clock: Clock [singleton, priority 0, decorated]
            """);
  }

  @Test
  void aScannedComponentThatAFactoryReturnsIsDrawnOnce() {
    app.register(Clock.class, s -> Clock.systemUTC());
    app.scan(Receipt.class.getPackageName());
    app.register(Receipt.class, s -> new Receipt("order-1"));
    app.get(Receipt.class);
    assertThat(tree()).containsOnlyOnce("Receipt").containsOnlyOnce("clock: ");
  }

  @Test
  void aLoserIsGreyOnlyIfNothingUsesIt() {
    app.register(DiskStore.class).as(Store.class);
    Scope child = app.child();
    child.register(FakeStore.class);
    assertThat(child.graph().toMermaid()).contains("overridden\"]:::OVERRIDDEN\n");
    app.register(Shop.class);
    assertThat(child.graph().toMermaid()).contains("overridden\"]\n");
  }

  @Test
  void aSnapshotOutlivesItsScope() {
    app.register(DiskStore.class);
    Graph graph = app.graph();
    app.close();
    assertThat(graph.toText()).contains("DiskStore");
    assertThat(codesOf(app::graph)).containsExactly(ErrorCode.CLOSED);
  }

  /** Registers and creates values that each ask for the given number of those before them. */
  private void climb(int count, int fanOut) {
    for (int i = 0; i < count; i++) {
      int own = i;
      Factory<Store> factory =
          s -> {
            for (int below = Math.max(0, own - fanOut); below < own; below++) {
              s.get(Store.class, "n" + below);
            }
            return new DiskStore();
          };
      app.register(Store.class, factory).named("n" + i);
      app.get(Store.class, "n" + i);
    }
  }

  @Test
  void aDeepGraphFitsASmallStackAndANarrowPage() throws Exception {
    climb(3_000, 1);
    FutureTask<String> drawing = new FutureTask<>(this::tree);
    new Thread(null, drawing, "small", 256 * 1024).start();
    List<String> lines = drawing.get().lines().toList();
    assertThat(lines).filteredOn(line -> line.contains("\\- ")).hasSize(2_999);
    assertThat(lines).hasSize(3_149).allMatch(line -> line.length() < 120);
    assertThat(lines.get(20)).endsWith("\"n2979\" [singleton, priority 0] ...");
    assertThat(lines.get(21)).startsWith("Store named \"n2979\"");
  }

  @Test
  void countlessPathsTakeOneLineForEachDependency() {
    climb(200, 2);
    Graph graph = app.graph();
    assertThat(graph.toText().lines().filter(line -> line.contains("- "))).hasSize(397);
    assertThat(graph.toDot().lines().filter(line -> line.contains(" -> "))).hasSize(397);
    assertThat(graph.toMermaid().lines().filter(line -> line.contains(" --> "))).hasSize(397);
  }

  @Test
  void aWideGraphTakesOneLineForEachValue() {
    app.register(Mirror.class);
    for (int i = 0; i < 1_000; i++) {
      app.register(DiskStore.class);
    }
    assertThat(tree()).hasLineCount(1_001);
  }
}

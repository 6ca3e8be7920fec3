package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Memo;
import dev.weft.it.harness.Outcome;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What only the newer JDK has. */
class Java25IT {
  private static final Jdk JDK = Jdk.JDK_25;
  private static final Memo<Jdk, Path> CLASSES =
      new Memo<>(
          jdk ->
              Fixtures.compile(
                  jdk,
                  Fixtures.SOURCES.resolve("java25"),
                  Fixtures.classes(jdk, "shop"),
                  List.of()));

  @Test
  void statementsBeforeSuperAndThisKeepTheirMeaning() {
    Outcome run = JDK.java().withAgent().withApplication(CLASSES.get(JDK)).run("modern.Prologue");

    assertThat(run.lines())
        .containsExactly(
            "rejected: IllegalArgumentException negative",
            "orders: [2 from Leeds by visa, 1 from Leeds by visa]",
            "early default: [Leeds]",
            "early argument: [York]");
  }

  @Test
  void virtualThreadsOnOneCarrierWaitForEachOtherAndKeepTheirOwnScopes() {
    Outcome run =
        JDK.java()
            .withAgent()
            .with("-Djdk.virtualThreadScheduler.parallelism=1")
            .with("-Djdk.virtualThreadScheduler.maxPoolSize=1")
            .withApplication(CLASSES.get(JDK))
            .run("modern.VirtualThreads");

    assertThat(run.lines())
        .containsExactly(
            "created in a race: 1", "factory that waits: visa", "in their own scope: 10000");
  }

  @Test
  void aHerdOfWaitersLeavesTheCarrierToTheCreatorAndAnExecutorClosesAsOn17() {
    Outcome run =
        JDK.java()
            .withAgent()
            .with("-Djdk.virtualThreadScheduler.parallelism=1")
            .withApplication(CLASSES.get(JDK))
            .run("modern.Herd");
    assertThat(run.lines())
        .containsExactly(
            "served after one creation: 30000", "a scheduler with a distant task stops: true");
  }

  @Test
  void componentsThatAnAotCacheLoadsBeforeTheAgentAreRetransformed() {
    Path jar = Folders.pack(Fixtures.classes(JDK, "shop", "cache"), "shop.jar");
    Path cache = jar.resolveSibling("shop.aot");
    Path log = jar.resolveSibling("classes.log");
    JDK.java()
        .with("--add-modules=java.instrument", "-XX:AOTCacheOutput=" + cache)
        .withApplication(jar)
        .run("cache.Training")
        .succeeded();

    Outcome run =
        JDK.java()
            .with("-XX:AOTMode=on", "-XX:AOTCache=" + cache, "-Xlog:class+load:file=\"" + log + '"')
            .withAgent()
            .withApplication(jar)
            .run("shop.Shop");

    assertThat(run.lines()).isEqualTo(Fixtures.TRADE);
    assertThat(Folders.read(log))
        .containsSubsequence(
            "shop.Checkout source: shared objects file", "dev.weft.agent.internal.load.Agent ");
  }
}

package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Kotlin;
import dev.weft.it.harness.Launch;
import dev.weft.it.harness.OnEachJdk;
import dev.weft.it.harness.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.IClassCoverage;
import org.jacoco.core.tools.ExecFileLoader;
import org.junit.jupiter.api.Test;

/** Interception through each door, and beside the other tools that rewrite the same methods. */
class InterceptionIT {
  @OnEachJdk
  void underTheAgent(Jdk jdk) {
    assertThat(sell(jdk.java().withAgent(), classes(jdk)).err()).isEmpty();
  }

  @OnEachJdk
  void wovenAtBuildTime(Jdk jdk) {
    Path woven = Fixtures.weave(jdk, classes(jdk));
    assertThat(sell(jdk.java(), woven).err()).isEmpty();
    sell(jdk.java().withAgent(), woven);
  }

  @OnEachJdk
  void attachedAfterTheClassWasLoadedAndAnObjectMade(Jdk jdk) {
    Outcome run = sell(jdk.java(), classes(jdk), "load");
    assertThat(run.fact("older object")).isEqualTo("null 2 [sell, rounded]");
    assertThat(run.fact("wired")).isEqualTo("Leeds 2 [sell, rounded]");
  }

  @OnEachJdk
  void mockitoAfterWeft(Jdk jdk) {
    assertMocksWork(sell(jdk.java().withAgent(), classes(jdk), "mock"));
  }

  @OnEachJdk
  void mockitoBeforeWeft(Jdk jdk) {
    assertMocksWork(sell(jdk.java(), classes(jdk), "mock", "attach"));
  }

  @Test
  void jacocoInEitherOrderReportsTheCoverageOfTheSource() throws IOException {
    Jdk jdk = Jdk.any();
    Path classes = classes(jdk);
    for (boolean first : List.of(true, false)) {
      Path record = Folders.fresh("coverage").resolve("jacoco.exec");
      String jacoco = "-javaagent:" + Jars.tool("org.jacoco.agent") + "=destfile=" + record;
      Launch java = jdk.java();
      sell(first ? java.with(jacoco).withAgent() : java.withAgent().with(jacoco), classes);

      IClassCoverage till = coverageOf(classes.resolve("intercepted/Till.class"), record);
      assertThat(till.getLineCounter().getCoveredCount()).isEqualTo(6);
      assertThat(till.getLineCounter().getMissedCount()).isEqualTo(1);
      assertThat(till.getBranchCounter().getTotalCount()).isEqualTo(2);
    }
  }

  @Test
  void aKotlinFunctionIsInterceptedOnceOrRefusedByName() {
    Outcome run = Kotlin.launch(Jdk.any()).run("intercepted.FunctionsKt");

    assertThat(run.lines())
        .startsWith(
            "default arguments: 1p [defaulted]",
            "overload: 2p [overloaded]",
            "full overload: 4q [overloaded]",
            "internal: internal [hidden$main]",
            "getter: 3 [getTotal]");
    assertThat(run.fact("suspend"))
        .contains("[UNSUPPORTED]", "fetch(", "annotate a function that does not suspend instead");
    assertThat(run.fact("mended suspend")).isEqualTo("internal [hidden$main]");
    assertThat(run.fact("inline")).contains("[UNSUPPORTED]", "each(", "drop inline");
    assertThat(run.fact("mended inline")).isEqualTo("each [each]");
    assertThat(run.fact("property")).contains("[UNSUPPORTED]", "write @get:OfKotlin");
    assertThat(run.fact("mended property")).isEqualTo("4");
    assertThat(run.fact("inherited"))
        .contains("[UNSUPPORTED]", "Store.save", "on a method that overrides it");
    assertThat(run.fact("mended inherited")).isEqualTo("saved [save]");
  }

  /** A spy sees {@code proceed} as a call of its own. */
  private static void assertMocksWork(Outcome run) {
    assertThat(run.fact("mock")).isEqualTo("stub []");
    assertThat(run.fact("spy")).isEqualTo("Leeds 2, recorded 2 [sell, rounded]");
  }

  private static Outcome sell(Launch launch, Path classes, String... steps) {
    Object[] arguments = new Object[steps.length + 1];
    arguments[0] = "intercepted.Sales";
    System.arraycopy(steps, 0, arguments, 1, steps.length);
    Outcome run =
        launch
            .with("-XX:TieredStopAtLevel=1")
            .withApplication(classes)
            .withAttachJars()
            .withClassPath(Jars.all("mockito-core", "byte-buddy", "objenesis"))
            .run(arguments);
    assertThat(run.fact("real")).isEqualTo("Leeds 2 [sell, rounded]");
    assertThat(run.fact("identity")).isEqualTo("false [hashCode, equals]");
    return run;
  }

  @Test
  void theShutdownHookOfAnIsolatedScopeRunsItsInterceptors() {
    Jdk jdk = Jdk.any();
    Launch launch = jdk.java().withAgent().withApplication(Fixtures.classes(jdk, "hook"));

    Outcome run = launch.run("hook.InterceptedShutdown");

    assertThat(run.lines()).containsExactly("intercepted", "flushed");
    assertThat(run.err()).isEmpty();
  }

  private static Path classes(Jdk jdk) {
    return Fixtures.classes(jdk, "intercepted");
  }

  private static IClassCoverage coverageOf(Path classFile, Path record) throws IOException {
    ExecFileLoader recorded = new ExecFileLoader();
    recorded.load(record.toFile());
    CoverageBuilder coverage = new CoverageBuilder();
    new Analyzer(recorded.getExecutionDataStore(), coverage).analyzeAll(classFile.toFile());
    return coverage.getClasses().iterator().next();
  }
}

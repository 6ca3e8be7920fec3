package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Launch;
import dev.weft.it.harness.Memo;
import dev.weft.it.harness.OnEachJdk;
import dev.weft.it.harness.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A named module that exports nothing, and opens one of its packages. */
class ModulesIT {
  private static final String MAIN = "store/store.Main";
  private static final Memo<Jdk, Path> MODULES = new Memo<>(ModulesIT::compile);

  @OnEachJdk
  void aModuleInAFolderIsInjectedWithNoFlagButTheAgent(Jdk jdk) {
    assertWorks(jdk.java().withAgent().run("-p", modulePath(MODULES.get(jdk)), "-m", MAIN));
  }

  @OnEachJdk
  void aModularJarWovenAtBuildTimeIsInjectedWithNoFlag(Jdk jdk) {
    assertWorks(jdk.java().run("-p", modulePath(wovenJar(jdk)), "-m", MAIN));
  }

  @Test
  void anImageMadeByJlinkIsInjectedAndScanned() {
    Jdk jdk = Jdk.JDK_17;
    Path image = Folders.fresh("jlink").resolve("image");
    jdk.run(
        "jlink",
        List.of("-p", modulePath(wovenJar(jdk)), "--add-modules", "store", "--output", image));

    assertWorks(new Launch(image.resolve("bin/java")).with("-Xverify:all").run("-m", MAIN));
  }

  @OnEachJdk
  void theFlagThatTheErrorSuggestsWorks(Jdk jdk) {
    Outcome run =
        jdk.java()
            .withAgent()
            .with("--add-opens", "store/store.hidden=dev.weft")
            .run("-p", modulePath(MODULES.get(jdk)), "-m", MAIN);

    assertThat(run.fact("wire without opens")).isEqualTo("safe in Leeds");
    assertThat(run.fact("scan without opens")).startsWith("till in Leeds");
  }

  @OnEachJdk
  void aPrivateMethodOfAClosedPackageIsInterceptedWithTheAgentAndAtBuildTime(Jdk jdk) {
    String main = "store/store.Ringer";

    Outcome withAgent = jdk.java().withAgent().run("-p", modulePath(MODULES.get(jdk)), "-m", main);
    Outcome woven = jdk.java().run("-p", modulePath(wovenJar(jdk)), "-m", main);

    assertThat(withAgent.fact("intercepted")).isEqualTo("dingding");
    assertThat(woven.fact("intercepted")).isEqualTo("dingding");
  }

  @Test
  void wireNeedsNoAccessToAFinalFieldThatItLeavesAlone() {
    Jdk jdk = Jdk.any();
    String main = "store/store.closed.Rewirer";

    Outcome run = jdk.java().withAgent().run("-p", modulePath(MODULES.get(jdk)), "-m", main);

    assertThat(run.fact("wired")).isEqualTo("Leeds");
  }

  private static void assertWorks(Outcome run) {
    assertThat(run.fact("new")).isEqualTo("[till in Leeds, safe in Leeds, hello Leeds]");
    assertThat(run.fact("scan")).isEqualTo("window in Leeds");
    for (String use : List.of("wire without opens", "scan without opens")) {
      assertThat(run.fact(use))
          .startsWith("InjectionException [UNSUPPORTED]")
          .contains("opens store.hidden to dev.weft;", "--add-opens store/store.hidden=dev.weft");
    }
    assertThat(run.err()).isEmpty();
  }

  private static Path wovenJar(Jdk jdk) {
    return Fixtures.weave(jdk, Folders.pack(MODULES.get(jdk), "store.jar"));
  }

  private static String modulePath(Path module) {
    return Jars.join(List.of(module, Jars.API, Jars.INJECT));
  }

  private static Path compile(Jdk jdk) {
    Path classes = Folders.fresh("module");
    List<Object> arguments =
        new ArrayList<>(List.of("-d", classes, "-p", Jars.join(List.of(Jars.API, Jars.INJECT))));
    arguments.addAll(Folders.filesIn(Fixtures.SOURCES.resolve("modules"), ".java"));
    arguments.add(Fixtures.SOURCES.resolve("java/probe/Facts.java"));
    jdk.run("javac", arguments);
    return classes;
  }
}

package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Kotlin;
import dev.weft.it.harness.OnEachJdk;
import dev.weft.it.harness.Outcome;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The command {@code check} of the packaged jar, on programs that were written for other tests. */
class CheckIT {
  @OnEachJdk
  void theValidFixturesHaveNoFinding(Jdk jdk) {
    String[] packages =
        Folders.childrenOf(Fixtures.SOURCES.resolve("java")).stream()
            .map(folder -> folder.getFileName().toString())
            .filter(name -> !name.equals("refused"))
            .toArray(String[]::new);

    Outcome check = check(jdk, Fixtures.only(jdk, packages));

    assertThat(check.err()).isEmpty();
    assertThat(check.succeeded().out().strip())
        .matches("Checked \\d{2,} classes without a wiring: no errors.");
  }

  @Test
  void theKotlinFixturesHaveOnlyTheQualifierThatIsWrongOnPurpose() {
    Path classes = Folders.fresh("kotlin");
    for (String name : List.of("placements", "properties", "probe", "shop")) {
      Folders.copy(Kotlin.classes().resolve(name), classes.resolve(name));
    }

    assertThat(check(Jdk.any(), classes).err())
        .contains("Qualifiers.kt:15: error: [UNSUPPORTED] @Qualifier has no effect on Binary")
        .contains(": 1 error.");
  }

  @Test
  void classesOfANewerJdkAreCheckedOnThatJdk() {
    Path classes = Fixtures.classes(Jdk.JDK_25, "shop");

    assertThat(check(Jdk.JDK_17, classes).err())
        .contains("run check on the JDK that runs the program");
    assertThat(check(Jdk.JDK_25, classes).succeeded().out()).contains("no errors");
  }

  @Test
  void aLaunchWithTheAgentLoadsNoneOfIt() {
    Jdk jdk = Jdk.any();

    Outcome run =
        jdk.java()
            .with("-verbose:class")
            .withAgent()
            .withApplication(Fixtures.classes(jdk, "shop"))
            .run("shop.Shop");

    assertThat(run.succeeded().out())
        .contains("dev.weft.agent.internal.weaver.")
        .doesNotContain(".internal.check.", ".internal.program.");
  }

  private static Outcome check(Jdk jdk, Path classes) {
    String classPath = System.getProperty("java.class.path");
    Path sources = Fixtures.SOURCES.resolve("kotlin-features");
    return jdk.toolJvm()
        .run(
            "-jar",
            Jars.AGENT,
            "check",
            "--class-path",
            classPath,
            "--source-path",
            sources,
            classes);
  }
}

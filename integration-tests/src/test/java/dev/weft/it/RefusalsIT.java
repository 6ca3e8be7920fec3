package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Launch;
import dev.weft.it.harness.OnEachJdk;
import dev.weft.it.harness.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** A component that cannot be woven is reported by name, and its constructor never runs. */
class RefusalsIT {
  @OnEachJdk
  void theAgentReportsRefusedAndDamagedClassesAndNeitherConstructs(Jdk jdk) throws IOException {
    assertLoud(jdk.java().withAgent().withApplication(classes(jdk)).run("refused.Construct"));
  }

  @OnEachJdk
  void attachingDisablesARefusedClassThatIsLoadedAlready(Jdk jdk) throws IOException {
    Launch launch = jdk.java().withApplication(classes(jdk)).withAttachJars();

    assertLoud(launch.run("refused.Construct", "attach"));
  }

  @OnEachJdk
  void theCommandNamesThemFailsAndChangesNothing(Jdk jdk) throws IOException {
    Path jar = Folders.pack(classes(jdk), "shop.jar");
    byte[] before = Files.readAllBytes(jar);

    Outcome run = jdk.java().run("-jar", Jars.AGENT, "weave", jar);

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains("refused.Constant.port", "Damaged", "nothing was changed");
    assertThat(jar).hasBinaryContent(before);
  }

  private static void assertLoud(Outcome run) {
    for (String use : List.of("new", "new again", "register")) {
      assertThat(run.fact(use))
          .as(use)
          .startsWith("InjectionException [UNSUPPORTED]")
          .contains("refused.Constant.port", "injected()");
    }
    assertThat(run.fact("damaged")).startsWith("ClassFormatError").contains("refused/Damaged");
    assertThat(run.lines()).doesNotContain("constructed");
    assertThat(run.err())
        .contains(
            "[weft] refused: refused.Constant.port",
            "[weft] refused: refused.Damaged could not be woven");
  }

  private static Path classes(Jdk jdk) throws IOException {
    Path classes = Fixtures.classes(jdk, "refused", "shop");
    Path damaged = classes.resolve("refused/Damaged.class");
    byte[] whole = Files.readAllBytes(damaged);
    Files.write(damaged, Arrays.copyOf(whole, whole.length - 40));
    return classes;
  }
}

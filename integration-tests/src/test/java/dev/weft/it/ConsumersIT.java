package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Consumer;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.OnEachJdk;
import dev.weft.it.harness.Outcome;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Projects outside the reactor, built from the installed artifacts with the docs' snippets. */
class ConsumersIT {
  private static final Consumer LAUNCH = new Consumer("launch");
  private static final Consumer WEAVING = new Consumer("weaving");
  private static final Consumer REFUSAL = new Consumer("refusal");
  private static final Consumer TESTING = new Consumer("testing");
  private static final String ATTACH_WARNING = "A Java agent has been loaded dynamically";
  private static final String WITHOUT_MOCKS = "-Dtest=WithoutMocksTest";

  @Test
  void aProjectGetsTheJarsOfThisBuildAndTwoSmallDependencies() {
    assertThat(jarsOf(LAUNCH))
        .containsExactly(
            "byte-buddy-agent.jar", "jakarta.inject-api.jar", "weft-agent.jar", "weft-api.jar");
    assertThat(LAUNCH.built("target/dependency/weft-api.jar")).hasSameBinaryContentAs(Jars.API);
    assertThat(LAUNCH.built("target/dependency/weft-agent.jar")).hasSameBinaryContentAs(Jars.AGENT);
  }

  @OnEachJdk
  void aProjectLaunchesWithTheAgent(Jdk jdk) {
    Outcome run =
        jdk.java()
            .with("-javaagent:" + LAUNCH.built("target/dependency/weft-agent.jar"))
            .run("-cp", LAUNCH.classPath(), "com.example.Main");

    assertThat(run.lines()).containsExactly("Hello, world");
    assertThat(run.err()).isEmpty();
  }

  @OnEachJdk
  void aProjectThatTheByteBuddyPluginWoveRunsWithoutTheAgentsJar(Jdk jdk) {
    Outcome run =
        jdk.java().run("-cp", WEAVING.classPath(), "com.example.Main", WEAVING.built("app.yaml"));

    assertThat(jarsOf(WEAVING))
        .containsExactly("jakarta.inject-api.jar", "snakeyaml.jar", "weft-api.jar");
    assertThat(run.lines()).containsExactly("port 5432");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void aRefusedClassFailsTheBuildByName() {
    assertThat(Folders.read(REFUSAL.built("build.log")))
        .contains("BUILD FAILURE", "com.example.Database.port", "injected()");
  }

  @Test
  void theTestsPassOnJunit6ByAttachingAndOnJunit5WithTheAgentAndJacoco() {
    assertThat(Folders.read(TESTING.built("build.log")).lines())
        .filteredOn(line -> line.endsWith(passed(2)))
        .hasSize(2);
    assertCovered(TESTING.built(""));
  }

  @Test
  void withNoSetUpTheExtensionAttachesAndJdk25Warns() {
    assertThat(testOnJdk25(TESTING.freshCopy(), WITHOUT_MOCKS)).contains(passed(1), ATTACH_WARNING);
  }

  @Test
  void theSurefireSetUpAvoidsTheWarning() {
    assertThat(testOnJdk25(TESTING.freshCopy(), WITHOUT_MOCKS, "-Pagent"))
        .contains(passed(1))
        .doesNotContain(ATTACH_WARNING);
  }

  @Test
  void theSurefireSetUpAvoidsTheWarningWithJacocoAndMockitoToo() {
    Path project = TESTING.freshCopy();

    assertThat(testOnJdk25(project, "jacoco:report", "-Pagent,mockito-agent,coverage"))
        .contains(passed(2))
        .doesNotContain(ATTACH_WARNING);
    assertCovered(project);
  }

  private static String testOnJdk25(Path project, String... arguments) {
    return Consumer.test(Jdk.JDK_25, project, arguments).succeeded().toString();
  }

  private static String passed(int tests) {
    return "Tests run: " + tests + ", Failures: 0, Errors: 0, Skipped: 0";
  }

  /** The figures are missed and covered instructions, branches and lines. */
  private static void assertCovered(Path project) {
    assertThat(Folders.read(project.resolve("target/site/jacoco/jacoco.csv")))
        .contains("com.example,Checkout,2,7,0,0,1,2,");
  }

  private static List<String> jarsOf(Consumer project) {
    return Folders.childrenOf(project.built("target/dependency")).stream()
        .map(jar -> jar.getFileName().toString())
        .toList();
  }
}

package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The other modules' tests of class shapes, as compiled by other compilers than the build's. */
class OtherCompilersIT {
  private static final List<String> TESTS =
      List.of(
          "agent.ClassShapesTest",
          "agent.DefaultsTest",
          "agent.ExplicitWritesTest",
          "agent.IndirectWritesTest",
          "agent.LocalClassesTest",
          "contract.HierarchyTest",
          "contract.InterceptedMethodTest",
          "contract.OptionalTest",
          "contract.PostConstructTest",
          "contract.QualifierTest",
          "contract.TypeMatchingTest",
          "contract.WireTest");

  private static final List<String> SUPPORT =
      List.of(
          "agent.Attached",
          "contract.Intercepting",
          "contract.Refusals",
          "contract.Resource",
          "contract.elsewhere.Ancestor");

  private static final List<Path> LIBRARIES =
      Jars.all(
          "weft-api",
          "weft-agent",
          "jakarta.inject-api",
          "javax.inject",
          "tomcat-annotations-api",
          "javax.annotation-api",
          "jspecify",
          "junit-jupiter-api",
          "junit-jupiter-params",
          "junit-jupiter-engine",
          "junit-platform-commons",
          "junit-platform-engine",
          "junit-platform-launcher",
          "opentest4j",
          "apiguardian-api",
          "assertj-core",
          "byte-buddy");

  private static final Path CAPTURES = Fixtures.SOURCES.resolve("captures/Captures.java");

  private final Path classes = Folders.fresh("classes");

  @Test
  void theShapesThatEcjWrites() {
    ecj("-g", sources());
    assertTestsPass();
  }

  @Test
  void theShapesThatJavac25WritesForJava17() {
    Jdk.JDK_25.run("javac", arguments("--release=17", sources()));
    assertTestsPass();
  }

  @Test
  void javacShowsWhatIsCapturedWithoutAnyDebugInformation() {
    Jdk.JDK_17.run("javac", arguments("-g:none", List.of(CAPTURES)));

    Outcome run = Jdk.JDK_17.java().withAgent().withApplication(classes).run("Captures");

    assertThat(run.fact("values")).isEqualTo("[injected, injected, own, injected]");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void whatEcjLeavesOpenWithoutNamesIsLoggedAndTheFixSettlesIt() {
    for (String option : List.of("-g:lines", "-g", "-parameters")) {
      ecj(option, List.of(CAPTURES));

      Outcome run = Jdk.any().java().withAgent().withApplication(classes).run("Captures");

      assertThat(run.fact("values")).isEqualTo("[injected, injected, own, injected]");
      if (option.equals("-g:lines")) {
        assertThat(run.err())
            .containsOnlyOnce("may get the wrong value")
            .contains("Written.explicit", "compile it with -g or -parameters");
      } else {
        assertThat(run.err()).isEmpty();
      }
    }
  }

  @Test
  void withoutNamesOrSeparateLinesEcjsWritesAreDefaultsAndLogged() {
    Path oneLine = Folders.fresh("source").resolve(CAPTURES.getFileName());
    Folders.write(oneLine, Folders.read(CAPTURES).replace('\n', ' '));
    ecj("-g:lines", List.of(oneLine));

    Outcome run = Jdk.any().java().withAgent().withApplication(classes).run("Captures");

    assertThat(run.fact("values")).isEqualTo("[injected, injected, injected, injected]");
    assertThat(run.err()).contains("Written.explicit may get the wrong value");
  }

  private void assertTestsPass() {
    Stream<String> tests = TESTS.stream().map(name -> "dev.weft." + name);
    Outcome run =
        Jdk.any()
            .java()
            .withAgent()
            .with("-XX:TieredStopAtLevel=1")
            .withClassPath(List.of(classes))
            .withClassPath(LIBRARIES)
            .run(Stream.concat(Stream.of("Suite"), tests).toArray());

    long declared =
        sources().stream()
            .flatMap(source -> Folders.read(source).lines())
            .filter(line -> line.strip().equals("@Test"))
            .count();
    assertThat(Long.parseLong(run.fact("passed"))).isGreaterThanOrEqualTo(declared);
  }

  private void ecj(String option, List<Path> sources) {
    List<Object> command = new ArrayList<>(List.of("-jar", Jars.tool("ecj"), "-17"));
    command.addAll(arguments(option, sources));
    Jdk.any().toolJvm().run(command.toArray()).succeeded();
  }

  private List<Object> arguments(String option, List<Path> sources) {
    List<Object> arguments = new ArrayList<>(List.of(option, "-nowarn", "-proc:none"));
    arguments.addAll(List.of("-encoding", "UTF-8", "-d", classes, "-cp", Jars.join(LIBRARIES)));
    arguments.addAll(sources);
    return arguments;
  }

  private static List<Path> sources() {
    List<Path> sources = new ArrayList<>(List.of(Fixtures.SOURCES.resolve("suite/Suite.java")));
    for (String name : Stream.concat(TESTS.stream(), SUPPORT.stream()).toList()) {
      Path module = Folders.PROJECT.resolve(name.startsWith("agent") ? "agent" : "contract-tests");
      sources.add(module.resolve("src/test/java/dev/weft/" + name.replace('.', '/') + ".java"));
    }
    return sources;
  }
}

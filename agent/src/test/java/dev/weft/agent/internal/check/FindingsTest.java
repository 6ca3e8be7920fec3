package dev.weft.agent.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.weft.agent.internal.check.TinyProject.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checks each project of {@code src/test/projects}, and compares the output with its {@code
 * expected.txt}. {@code -Dweft.record} writes those files instead.
 *
 * <p>The runtime is the oracle: a project with a finding must fail when it is run, and one without
 * must not. Following the finding's advice means dropping the lines that end in {@code // -} and
 * taking those that start with {@code // +}. The marks of a second way to mend it have a 2.
 */
class FindingsTest {
  private static final Path PROJECTS = Path.of("src/test/projects");

  @TempDir Path work;

  static List<String> projects() throws IOException {
    try (Stream<Path> folders = Files.list(PROJECTS)) {
      return folders.map(folder -> folder.getFileName().toString()).sorted().toList();
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("projects")
  void aProjectGetsItsFindingsAndTheirAdviceMendsIt(String name) throws Throwable {
    String source = Files.readString(PROJECTS.resolve(name).resolve("App.java"));
    Path expected = PROJECTS.resolve(name).resolve("expected.txt");
    TinyProject project = TinyProject.compile(source, work.resolve("as it is"));

    Outcome outcome = project.check();

    if (Boolean.getBoolean("weft.record")) {
      Files.writeString(expected, outcome.output());
    }
    assertThat(outcome.output()).isEqualTo(Files.readString(expected));
    if (name.startsWith("valid-")) {
      assertValid(project);
    } else {
      assertThat(outcome.status()).isEqualTo(1);
      assertThat(outcome.output()).as("a finding, not a failure to check").contains(": error: [");
      assertFailsUntilMended(name, project);
    }
    if (TinyProject.command("weave", project.classes()).status() == 0) {
      assertThat(project.check()).as("once it is woven and indexed").isEqualTo(outcome);
    }
  }

  private void assertFailsUntilMended(String name, TinyProject project) throws Throwable {
    String source = project.source();
    if (project.has("run")) {
      assertThat(catchThrowable(project::run)).as("what running it throws").isNotNull();
    }
    if (!name.startsWith("suppressed-")) {
      assertValid(TinyProject.compile(mend(source, ""), work.resolve("mended")));
    }
    if (source.contains("// +2 ")) {
      assertValid(TinyProject.compile(mend(source, "2"), work.resolve("mended otherwise")));
    }
  }

  @Test
  void anIndexThatARecompilationHasLeftStaleHidesNoFinding() throws IOException {
    Path folder = PROJECTS.resolve("missing-for-a-registration");
    String source = Files.readString(folder.resolve("App.java"));
    TinyProject valid =
        TinyProject.compile(source.replace("(\"shop\") Locale", "(\"Shop\") Locale"), work);
    TinyProject.command("weave", valid.classes());
    assertThat(valid.check().status()).isZero();

    TinyProject edited = TinyProject.compile(source, work);

    assertThat(edited.classes().resolve("shop/weft.index")).exists();
    assertThat(edited.check().output()).isEqualTo(Files.readString(folder.resolve("expected.txt")));
  }

  private static String mend(String source, String way) {
    return source.replaceAll("(?m)^.*// -" + way + "$", "").replace("// +" + way + " ", "");
  }

  private static void assertValid(TinyProject project) throws Throwable {
    Outcome outcome = project.check();
    assertThat(outcome.status()).as(outcome.output()).isZero();
    if (project.has("run")) {
      project.run();
    }
  }
}

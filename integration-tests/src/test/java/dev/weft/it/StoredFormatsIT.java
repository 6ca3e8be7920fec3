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
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Jars that were woven when their format was new. They are never rebuilt. */
class StoredFormatsIT {
  private static final Path STORED = Fixtures.SOURCES.resolve("stored");

  @OnEachJdk
  void aJarOfFormat1PrintsWhatItAlwaysHasWithAndWithoutTheAgent(Jdk jdk) {
    List<String> expected = Folders.read(STORED.resolve("format-1.txt")).lines().toList();

    for (Launch launch : List.of(jdk.java(), jdk.java().withAgent())) {
      Outcome run = launch.withApplication(STORED.resolve("format-1.jar")).run("shop.Shop");

      assertThat(run.lines()).isEqualTo(expected);
      assertThat(run.err()).isEmpty();
    }
  }

  @OnEachJdk
  void aJarOfFormat2PrintsWhatItAlwaysHasWithAndWithoutTheAgent(Jdk jdk) {
    List<String> expected = Folders.read(STORED.resolve("format-2.txt")).lines().toList();

    for (Launch launch : List.of(jdk.toolJvm(), jdk.toolJvm().withAgent())) {
      Launch stored = withFormat2(launch);
      List<String> printed = new ArrayList<>();
      for (String main : List.of("intercepted.Takings", "indexed.Depot", "unusual.Shapes")) {
        Outcome run = stored.run(main);
        printed.addAll(run.lines());
        assertThat(run.err()).isEmpty();
      }

      assertThat(printed).isEqualTo(expected);
    }
  }

  @Test
  void aRuntimeThatIsOlderThanTheFormatAsksForANewerOne(@TempDir Path folder) throws IOException {
    Path program =
        Files.writeString(
            folder.resolve("Main.java"),
            "class Main { public static void main(String[] all) { new intercepted.Till(); } }");
    Path released = Folders.PROJECT.resolve("released/1.0.0/weft-api.jar");

    Outcome old =
        Jdk.any()
            .toolJvm()
            .withClassPath(List.of(STORED.resolve("format-2.jar"), released, Jars.INJECT))
            .run(program);

    assertThat(old.err())
        .contains("[UNSUPPORTED] intercepted.Till was woven in a format later than 1")
        .contains("use a weft-api at least as new");
  }

  /** A runtime that could no longer read it would print the same, only later. */
  @Test
  void theIndexOfFormat2IsStillUsed() {
    Outcome run = withFormat2(Jdk.any().toolJvm().with("-verbose:class")).run("indexed.Depot");

    assertThat(run.lines())
        .contains("best: van")
        .anyMatch(line -> line.contains(" indexed.Depot$Van "))
        .noneMatch(line -> line.contains("AnnotationInvocationHandler"));
  }

  private static Launch withFormat2(Launch launch) {
    return launch
        .withApplication(STORED.resolve("format-2.jar"))
        .withClassPath(List.of(Jars.of("tomcat-annotations-api")));
  }
}

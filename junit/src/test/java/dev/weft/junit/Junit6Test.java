package dev.weft.junit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs a sample on JUnit 6, and without {@code junit-jupiter-params}. */
class Junit6Test {
  @Test
  void aContainerKeepsItsExecutionModesAndIsDrawnInTheScope(@TempDir Path folder) throws Exception {
    StringJoiner classPath = new StringJoiner(File.pathSeparator).add("target/junit6/*");
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!new File(entry).getName().matches("junit-(jupiter|platform).*")) {
        classPath.add(entry);
      }
    }
    Path output = folder.resolve("output.txt");
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath.toString(),
                "src/test/junit6/ExecutionModes.java")
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(java.waitFor(2, TimeUnit.MINUTES)).isTrue();
      assertThat(Files.readString(output)).contains("passed 4");
    } finally {
      java.destroyForcibly();
    }
  }
}

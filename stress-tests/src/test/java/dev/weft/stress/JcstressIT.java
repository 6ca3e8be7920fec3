package dev.weft.stress;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs the cases of {@link Interleavings} in jcstress's own JVMs. */
class JcstressIT {
  @Test
  void noForbiddenOutcomeIsObserved() throws Exception {
    Path directory = Files.createDirectories(Path.of(System.getProperty("jcstress.directory")));
    // jcstress splits its JVM options at spaces, and its JVMs inherit this directory.
    Files.copy(
        Path.of(System.getProperty("weft.agent")),
        directory.resolve("weft-agent.jar"),
        StandardCopyOption.REPLACE_EXISTING);
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), "org.openjdk.jcstress.Main"));
    command.addAll(List.of("-v", "-jvmArgs", "-javaagent:weft-agent.jar"));
    command.addAll(List.of(System.getProperty("jcstress.options").split(" ", -1)));
    Path log = directory.resolve("jcstress.log");

    Process jcstress =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    int exitCode = jcstress.waitFor();

    String output = Files.readString(log);
    String results = output.substring(Math.max(0, output.indexOf("RUN RESULTS")));
    assertThat(exitCode).as(results).isZero();
    assertThat(results).contains("Failed tests: No matches", "Error tests: No matches");
    for (Class<?> test : Interleavings.class.getClasses()) {
      assertThat(results).contains("[OK] " + test.getCanonicalName());
    }
  }
}

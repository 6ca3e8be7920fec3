package dev.weft.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ReadmeIT {
  @Test
  void theReadmeShowsWhatItsProgramPrints() throws Exception {
    String agent =
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .filter(flag -> flag.contains("weft-agent"))
            .findFirst()
            .orElseThrow();
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Process program =
        new ProcessBuilder(java, agent, "-cp", classPath, Greeting.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(program.getInputStream().readAllBytes(), UTF_8);

    assertThat(program.waitFor()).as(output).isZero();
    assertThat(Files.readString(Path.of("../README.md")))
        .contains("```text\n" + output.replace("\r\n", "\n") + "```");
  }
}

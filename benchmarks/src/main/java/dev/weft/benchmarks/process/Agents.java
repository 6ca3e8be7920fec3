package dev.weft.benchmarks.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The {@code -javaagent} flags that are compared. */
final class Agents {
  static final String WEFT = "-javaagent:" + Program.library("weft-agent");

  private Agents() {}

  /** Builds an agent that is shown every class and leaves each alone. */
  static String idle() throws IOException, InterruptedException {
    String source =
        """
        import java.lang.instrument.*;
        public class Idle implements ClassFileTransformer {
          public static void premain(String options, Instrumentation instrumentation) {
            instrumentation.addTransformer(new Idle(), true);
          }
        }
        """;
    Path jar = Program.compile("idle-agent", Map.of("Idle", source), List.of(), "").jar();
    Path manifest =
        Files.writeString(
            jar.resolveSibling("manifest"),
            "Premain-Class: app.Idle\nCan-Retransform-Classes: true\n");
    Program.launch("jar", List.of("ufm", jar.toString(), manifest.toString()));
    return "-javaagent:" + jar;
  }
}

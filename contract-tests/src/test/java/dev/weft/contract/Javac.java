package dev.weft.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * Compiles fixtures that cannot sit beside a test: generated ones, and those for another loader.
 */
public final class Javac {
  private Javac() {}

  /** Compiles compilation units with no public class, and returns the class files in order. */
  public static List<Path> compile(Path classes, String... units) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-d",
                classes.toString(),
                "-cp",
                System.getProperty("java.class.path")));
    Path sources =
        Files.createDirectories(classes.resolveSibling(classes.getFileName() + " sources"));
    for (int i = 0; i < units.length; i++) {
      arguments.add(Files.writeString(sources.resolve("Unit" + i + ".java"), units[i]).toString());
    }
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(String[]::new));
    assertThat(status).as(messages.toString(UTF_8)).isZero();
    try (Stream<Path> files = Files.walk(classes)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }
}

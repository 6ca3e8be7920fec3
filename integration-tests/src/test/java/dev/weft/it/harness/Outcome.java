package dev.weft.it.harness;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What a process did. */
public record Outcome(List<String> command, int exitCode, String out, String err) {
  private static final int MINUTES_TO_HANG = 5;

  static Outcome of(List<?> arguments) {
    return of(arguments, Map.of());
  }

  static Outcome of(List<?> arguments, Map<String, String> environment) {
    List<String> command = arguments.stream().map(Object::toString).toList();
    Path folder = Folders.fresh("process");
    Path out = folder.resolve("out.txt");
    Path err = folder.resolve("err.txt");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "CLASSPATH"));
    builder.environment().putAll(environment);
    try {
      Process process = builder.start();
      try {
        assertThat(process.waitFor(MINUTES_TO_HANG, MINUTES))
            .withFailMessage("%s hangs; its output is in %s", command, folder)
            .isTrue();
      } finally {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
      }
      return new Outcome(command, process.exitValue(), Folders.read(out), Folders.read(err));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError("Interrupted while waiting for " + command, e);
    }
  }

  public Outcome succeeded() {
    assertThat(exitCode).withFailMessage(this::toString).isZero();
    return this;
  }

  /** The lines on standard output, of a process that must have succeeded. */
  public List<String> lines() {
    return succeeded().out.lines().toList();
  }

  /** What the process printed under this name, with {@code probe.Facts}. */
  public String fact(String name) {
    String prefix = name + ": ";
    List<String> facts = lines().stream().filter(line -> line.startsWith(prefix)).toList();
    assertThat(facts).withFailMessage(() -> "Not one fact \"" + name + "\" in " + this).hasSize(1);
    return facts.get(0).substring(prefix.length()).replace("\\n", "\n");
  }

  @Override
  public String toString() {
    return String.join(" ", command) + "\nexit code " + exitCode + "\n" + out + err;
  }
}

package dev.weft.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A short-lived JVM. Its arguments go through a file, since a class path outgrows a command line.
 */
record ForkedJvm(String java, File workingFolder) {
  /** JDK 17 reads the first property of each pair, and later ones the second. */
  private static final List<String> OPTIONS =
      List.of(
          "-XX:TieredStopAtLevel=1",
          "-Dsun.stdout.encoding=UTF-8",
          "-Dstdout.encoding=UTF-8",
          "-Dsun.stderr.encoding=UTF-8",
          "-Dstderr.encoding=UTF-8");

  record Outcome(boolean succeeded, List<String> out, List<String> err) {}

  Outcome run(List<String> arguments) throws IOException {
    Path folder = Files.createTempDirectory("weft");
    Path file = folder.resolve("arguments");
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    try {
      Files.write(
          file,
          Stream.concat(OPTIONS.stream(), arguments.stream()).map(ForkedJvm::quote).toList(),
          Charset.forName(System.getProperty("native.encoding")));
      Process process =
          new ProcessBuilder(java, "@" + file)
              .directory(workingFolder)
              .redirectOutput(out.toFile())
              .redirectError(err.toFile())
              .start();
      return new Outcome(await(process) == 0, linesOf(out), linesOf(err));
    } finally {
      for (Path temporary : List.of(file, out, err, folder)) {
        Files.deleteIfExists(temporary);
      }
    }
  }

  private static String quote(String argument) {
    String escaped = argument.replace("\\", "\\\\").replace("\"", "\\\"");
    return '"' + escaped.replace("\n", "\\n").replace("\r", "\\r") + '"';
  }

  private static int await(Process process) throws IOException {
    try {
      process.getOutputStream().close();
      return process.waitFor();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("The check was interrupted.");
    } finally {
      process.destroyForcibly();
    }
  }

  private static List<String> linesOf(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8).lines().toList();
  }
}

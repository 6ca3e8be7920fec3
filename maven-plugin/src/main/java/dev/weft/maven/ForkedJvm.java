package dev.weft.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.maven.plugin.logging.Log;

/**
 * A short-lived JVM. Its arguments go through a file, since a class path outgrows a command line.
 */
record ForkedJvm(String java, File workingFolder, Log log, int patienceSeconds) {
  /** Of each pair of encodings, JDK 17 reads the first and later ones the second. */
  private static final List<String> OPTIONS =
      List.of(
          "-XX:TieredStopAtLevel=1",
          // The usual size, which the option above would cut to a fifth.
          "-XX:ReservedCodeCacheSize=240m",
          "--enable-preview",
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
      write(file, Stream.concat(OPTIONS.stream(), arguments.stream()).toList());
      Process process =
          new ProcessBuilder(java, "@" + file)
              .directory(workingFolder)
              .redirectOutput(out.toFile())
              .redirectError(err.toFile())
              .start();
      return new Outcome(await(process, out, err) == 0, linesOf(out), linesOf(err));
    } finally {
      for (Path temporary : List.of(file, out, err, folder)) {
        Files.deleteIfExists(temporary);
      }
    }
  }

  private static void write(Path file, List<String> arguments) throws IOException {
    Charset charset = Charset.forName(System.getProperty("native.encoding"));
    for (String argument : arguments) {
      if (!charset.newEncoder().canEncode(argument)) {
        throw new IOException(
            "A JVM cannot be given %s under a locale of %s. Build under one of UTF-8."
                .formatted(quote(argument), charset));
      }
    }
    Files.write(file, arguments.stream().map(ForkedJvm::quote).toList(), charset);
  }

  private static String quote(String argument) {
    String escaped = argument.replace("\\", "\\\\").replace("\"", "\\\"");
    return '"' + escaped.replace("\n", "\\n").replace("\r", "\\r") + '"';
  }

  private int await(Process process, Path out, Path err) throws IOException {
    Thread reaper = new Thread(process::destroyForcibly);
    try {
      Runtime.getRuntime().addShutdownHook(reaper);
      process.getOutputStream().close();
      if (!process.waitFor(patienceSeconds, TimeUnit.SECONDS)) {
        log.warn(
            "The check has run for %d seconds. If its wiring hangs, jstack %d shows where."
                .formatted(patienceSeconds, process.pid()));
        Stream.concat(linesOf(out).stream(), linesOf(err).stream()).forEach(log::warn);
      }
      return process.waitFor();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("The check was interrupted.");
    } finally {
      process.destroyForcibly();
      forget(reaper);
    }
  }

  private static void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException mavenIsExiting) {
      // The hook is what has ended the wait.
    }
  }

  private static List<String> linesOf(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8).lines().toList();
  }
}

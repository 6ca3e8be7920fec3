package dev.weft.benchmarks.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Generated sources of the package {@code app}, compiled into a jar. */
record Program(Path jar, List<Path> libraries) {
  private static final Path LIBRARIES = Path.of("lib");
  private static final Path PROGRAMS = Path.of("programs");

  /** How long a JVM ran, and what it printed. */
  record Run(double millis, String output) {}

  /**
   * Builds a program afresh.
   *
   * @param sources the text of each class, after the package line
   * @param processor the class of an annotation processor, or empty for none
   */
  static Program compile(
      String name, Map<String, String> sources, List<String> libraries, String processor)
      throws IOException, InterruptedException {
    Path folder = emptyFolder(PROGRAMS.resolve(name));
    Path classes = Files.createDirectory(folder.resolve("classes"));
    List<String> arguments = new ArrayList<>(List.of("-nowarn", "-d", classes.toString()));
    arguments.addAll(List.of("-cp", join(allLibraries())));
    arguments.addAll(
        processor.isEmpty() ? List.of("-proc:none") : List.of("-processor", processor));
    for (Map.Entry<String, String> source : sources.entrySet()) {
      Path file = folder.resolve(source.getKey() + ".java");
      arguments.add(Files.writeString(file, "package app;\n" + source.getValue()).toString());
    }
    launch("javac", List.of("@" + Files.write(folder.resolve("arguments"), arguments)));
    Path jar = folder.resolve("app.jar");
    launch("jar", List.of("cf", jar.toString(), "-C", classes.toString(), "."));
    return new Program(jar, libraries.stream().map(Program::library).toList());
  }

  static Path library(String artifact) {
    return LIBRARIES.resolve(artifact + ".jar");
  }

  static List<Path> allLibraries() throws IOException {
    try (Stream<Path> jars = Files.list(LIBRARIES)) {
      return jars.sorted().toList();
    }
  }

  /** A copy that {@code weft-agent.jar weave} has woven. */
  Program woven() throws IOException, InterruptedException {
    Path copy = Files.copy(jar, jar.resolveSibling("woven.jar"));
    launch("java", List.of("-jar", library("weft-agent").toString(), "weave", copy.toString()));
    return new Program(copy, libraries);
  }

  Run run(List<String> flags, String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(flags);
    command.addAll(
        List.of("-cp", join(Stream.concat(Stream.of(jar), libraries.stream()).toList())));
    command.add("app.Main");
    command.addAll(List.of(arguments));
    return launch("java", command);
  }

  static Run launch(String tool, List<String> arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", tool).toString());
    Path errors = Files.createDirectories(PROGRAMS).resolve("stderr.txt");
    long start = System.nanoTime();
    Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    int status = process.waitFor();
    double millis = (System.nanoTime() - start) / 1e6;
    if (status != 0) {
      throw new IllegalStateException(command + " failed:\n" + output + Files.readString(errors));
    }
    return new Run(millis, output);
  }

  private static String join(List<Path> jars) {
    return String.join(File.pathSeparator, jars.stream().map(Path::toString).toList());
  }

  private static Path emptyFolder(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> paths = Files.walk(folder)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
    return Files.createDirectories(folder);
  }
}

package dev.weft.maven;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.agent.internal.build.Folders;
import dev.weft.agent.internal.weaver.Weaver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.maven.project.MavenProject;

/**
 * Temporary copies of class folders as they were before JaCoCo instrumented them. Its classes need
 * a runtime that only tests have, and running them would count as coverage.
 */
final class Uninstrumented implements AutoCloseable {
  private final Map<Path, Path> backups = new HashMap<>();
  private final Map<Path, Path> copies = new HashMap<>();

  Uninstrumented(List<MavenProject> modules) {
    for (MavenProject module : modules) {
      backups.put(
          new ClassSet(module, /* isTests= */ false).folder(),
          Path.of(module.getBuild().getDirectory(), "generated-classes", "jacoco"));
    }
  }

  /** The path itself, unless it is a module's folder that is instrumented now. */
  Path of(Path path) throws IOException {
    Path backup = backups.remove(path);
    if (backup != null && Files.isDirectory(backup) && Files.isDirectory(path)) {
      copyIfInstrumented(path, backup);
    }
    return copies.getOrDefault(path, path);
  }

  private void copyIfInstrumented(Path folder, Path backup) throws IOException {
    Map<Path, Path> originals = new HashMap<>();
    List<Path> files = Folders.filesIn(folder);
    for (Path file : files) {
      Path original = backup.resolve(folder.relativize(file));
      if (Files.isRegularFile(original) && isInstrumentedFrom(original, file)) {
        originals.put(file, original);
      }
    }
    if (originals.isEmpty()) {
      return;
    }
    Path copy = Files.createTempDirectory("weft");
    copies.put(folder, copy);
    for (Path file : files) {
      Path target = copy.resolve(folder.relativize(file));
      Files.createDirectories(target.getParent());
      Files.copy(originals.getOrDefault(file, file), target);
    }
  }

  /** A backup outlives its class's next compiling, and may have been taken before weaving. */
  private static boolean isInstrumentedFrom(Path original, Path file) throws IOException {
    byte[] classFile = Files.readAllBytes(file);
    return new String(classFile, ISO_8859_1).contains("org/jacoco/agent/rt/")
        && Weaver.isWoven(classFile) == Weaver.isWoven(Files.readAllBytes(original));
  }

  @Override
  public void close() throws IOException {
    for (Path copy : copies.values()) {
      try (Stream<Path> paths = Files.walk(copy)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}

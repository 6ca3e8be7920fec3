package dev.weft.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.agent.internal.build.Folders;
import dev.weft.agent.internal.weaver.Refusal;
import dev.weft.agent.internal.weaver.Weaver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The markers and indexes of an earlier weaving, which a compiler leaves where they are. */
record Leftovers(Path folder, List<Path> files) {
  static Leftovers in(Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path file : Files.isDirectory(folder) ? Folders.filesIn(folder) : List.<Path>of()) {
      if (file.endsWith("META-INF/weft/woven") || isIndex(file)) {
        files.add(file);
      }
    }
    return new Leftovers(folder, files);
  }

  private static boolean isIndex(Path file) throws IOException {
    return file.endsWith("weft.index")
        && new String(Files.readAllBytes(file), UTF_8).startsWith("weft-index ");
  }

  /** In a jar, a marker beside unwoven classes would silence the runtime's warning. */
  void deleteIfStale() throws IOException {
    if (!isStillWoven()) {
      for (Path file : files) {
        Files.deleteIfExists(file);
      }
    }
  }

  private boolean isStillWoven() throws IOException {
    boolean hasComponent = false;
    for (Path file : Folders.filesIn(folder)) {
      if (file.toString().endsWith(".class")) {
        byte[] classFile = Files.readAllBytes(file);
        try {
          if (Weaver.weave(file.toString(), classFile) != null) {
            return false;
          }
          hasComponent |= Weaver.isWoven(classFile);
        } catch (Refusal unwovenToo) {
          return false;
        }
      }
    }
    return hasComponent;
  }
}

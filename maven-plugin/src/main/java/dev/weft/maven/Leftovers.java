package dev.weft.maven;

import dev.weft.agent.internal.build.Folders;
import dev.weft.agent.internal.build.IndexFiles;
import dev.weft.agent.internal.build.Marker;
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
      if (file.endsWith(Marker.NAME)
          || (file.endsWith(IndexFiles.NAME) && IndexFiles.isIndex(file))) {
        files.add(file);
      }
    }
    return new Leftovers(folder, files);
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

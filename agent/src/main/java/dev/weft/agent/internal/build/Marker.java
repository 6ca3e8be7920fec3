package dev.weft.agent.internal.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The empty resource that tells the runtime that a class path root needs no agent. */
public final class Marker {
  private static final String NAME = "META-INF/weft/woven";

  private Marker() {}

  /** Marks a class folder, unless it is marked. */
  public static void writeTo(Path root) throws IOException {
    Path marker = root.resolve(NAME);
    if (!Files.exists(marker)) {
      Files.createDirectories(marker.getParent());
      Files.write(marker, new byte[0]);
    }
  }

  /**
   * Where the marker for a class belongs, given the class's own place in a folder or jar. Its root
   * may lie deeper, as {@code BOOT-INF/classes/} does. A class outside its package has none.
   */
  static Optional<String> nameFor(String entry, String internalName) {
    String withinRoot = internalName + ".class";
    if (!('/' + entry).endsWith('/' + withinRoot)) {
      return Optional.empty();
    }
    String root = entry.substring(0, entry.length() - withinRoot.length());
    return Optional.of(root.replaceFirst("META-INF/versions/\\d+/$", "") + NAME);
  }
}

package dev.weft.agent.internal.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The empty resource that tells the runtime that a class path root needs no agent. */
public final class Marker {
  public static final String NAME = "META-INF/weft/woven";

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
    String root = rootOf(entry, internalName);
    return root == null
        ? Optional.empty()
        : Optional.of(root.replaceFirst("META-INF/versions/\\d+/$", "") + NAME);
  }

  /** What precedes the package in a class file's path, or null if the path lacks the package. */
  static @Nullable String rootOf(String path, String internalName) {
    String withinRoot = internalName + ".class";
    return ('/' + path).endsWith('/' + withinRoot)
        ? path.substring(0, path.length() - withinRoot.length())
        : null;
  }
}

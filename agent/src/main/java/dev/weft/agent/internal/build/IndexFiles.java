package dev.weft.agent.internal.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.agent.internal.weaver.IndexLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;

/** Collects an index for each package that has a component; see docs/woven-format.md. */
public final class IndexFiles {
  public static final String NAME = "weft.index";
  private static final String HEADER = "weft-index ";
  private static final String SUFFIX = ".class";

  /** For each folder, what follows the name in the line of each of its classes. */
  private final Map<String, Map<String, String>> lines = new HashMap<>();

  /** For each folder that has a component, its package's name and a dot. */
  private final Map<String, String> packages = new HashMap<>();

  IndexFiles() {}

  /** Tells it from a user's file of the same name. */
  public static boolean isIndex(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8).startsWith(HEADER);
  }

  /** Notes a class file, as it will be stored. */
  void add(String entry, byte[] classFile) {
    String folder = folderOf(entry);
    String simpleName = entry.substring(folder.length(), entry.length() - SUFFIX.length());
    if (IndexLine.isPlain(entry) && !entry.contains("META-INF/versions/")) {
      lines
          .computeIfAbsent(folder, unused -> new TreeMap<>())
          .put(simpleName, checksumOf(classFile) + "\t" + IndexLine.describe(classFile));
    }
  }

  /** Asks for an index of a component's package, unless the class lies outside it. */
  void include(String entry, String internalName) {
    if (('/' + entry).endsWith('/' + internalName + SUFFIX) && lines.containsKey(folderOf(entry))) {
      packages.put(folderOf(entry), folderOf(internalName).replace('/', '.'));
    }
  }

  /** Their contents, by their names in the folder or jar. */
  Map<String, byte[]> files() {
    Map<String, byte[]> files = new HashMap<>();
    packages.forEach((folder, prefix) -> files.put(folder + NAME, contentOf(folder, prefix)));
    return files;
  }

  private byte[] contentOf(String folder, String prefix) {
    StringBuilder text = new StringBuilder();
    lines
        .getOrDefault(folder, Map.of())
        .forEach((name, rest) -> text.append(prefix + name + '\t' + rest + '\n'));
    String body = text.toString();
    return (HEADER + "2 " + checksumOf(body.getBytes(UTF_8)) + '\n' + body).getBytes(UTF_8);
  }

  private static String folderOf(String path) {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }

  private static long checksumOf(byte[] bytes) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    return checksum.getValue();
  }
}

package dev.weft.agent.internal.build;

import dev.weft.agent.internal.zip.Entry;
import dev.weft.agent.internal.zip.ZipReader;
import dev.weft.agent.internal.zip.ZipRewriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A jar or war, with the jars inside it. What needs no weaving is written back as it was. */
final class Archive implements Closeable {
  private static final Pattern SIGNATURE = Pattern.compile("(?i)META-INF/[^/]+\\.SF");
  private static final int MAX_DEPTH = 4;

  private final Path file;
  private final String location;
  private final Tally tally;
  private final int depth;
  private final ZipReader zip;
  private final Map<Entry, byte[]> replaced = new HashMap<>();
  private final Map<String, byte[]> added = new TreeMap<>();

  /** Of several entries with one name, the JVM reads the last. Other readers take the first. */
  private final Map<String, Entry> visible = new HashMap<>();

  Archive(Path file, String location, Tally tally) throws IOException {
    this(file, location, tally, 0);
  }

  private Archive(Path file, String location, Tally tally, int depth) throws IOException {
    this.file = file;
    this.location = location;
    this.tally = tally;
    this.depth = depth;
    this.zip = new ZipReader(file);
  }

  static boolean isLibrary(String entry) {
    return entry.endsWith(".jar") || entry.endsWith(".war");
  }

  static boolean isArchive(Path file) throws IOException {
    try {
      new ZipFile(file.toFile()).close();
      return true;
    } catch (ZipException notAnArchive) {
      return false;
    }
  }

  /**
   * Weaves the entries in memory, and returns whether the archive has to be written.
   *
   * @param namedByUser false for a bundled library, which is not rewritten for an index alone
   */
  boolean weave(boolean namedByUser) throws IOException {
    ClassEntries classes = new ClassEntries();
    boolean signed = false;
    for (Entry entry : zip.entries()) {
      String name = entry.name();
      visible.put(name, entry);
      signed |= SIGNATURE.matcher(name).matches();
      if (ClassEntries.isClass(name)) {
        try (InputStream content = zip.open(entry)) {
          classes
              .weave(locationOf(name), name, content, tally)
              .ifPresent(b -> replaced.put(entry, b));
        }
      } else if (isLibrary(name)) {
        weaveLibrary(entry);
      }
    }
    if (signed) {
      if (!replaced.isEmpty()) {
        tally.refuse(
            location,
            "the jar is signed, and weaving would break the signature\n  fix: weave, then sign");
      }
      return false;
    }
    boolean mustWrite = !replaced.isEmpty();
    // An index is only a shortcut, and no reason to touch a library or to fail.
    boolean wantsIndex = namedByUser && Transaction.canReplace(file.toRealPath());
    for (Map.Entry<String, byte[]> resource : classes.resources().entrySet()) {
      String name = resource.getKey();
      mustWrite |=
          put(name, resource.getValue()) && (wantsIndex || !name.endsWith(IndexFiles.NAME));
    }
    return mustWrite;
  }

  /** Returns whether that changes the archive. */
  private boolean put(String name, byte[] content) throws IOException {
    Entry present = visible.get(name);
    if (present == null) {
      added.put(name, content);
      return true;
    }
    try (InputStream old = zip.open(present)) {
      if (!Arrays.equals(old.readNBytes(content.length + 1), content)) {
        replaced.put(present, content);
      }
    }
    return replaced.containsKey(present);
  }

  private void weaveLibrary(Entry entry) throws IOException {
    String inner = locationOf(entry.name());
    if (depth == MAX_DEPTH) {
      tally.refuse(inner, "jars are nested more than " + MAX_DEPTH + " deep");
      return;
    }
    Path original = Files.createTempFile("weft", ".jar");
    Path woven = Files.createTempFile("weft", ".jar");
    try (InputStream content = zip.open(entry)) {
      Files.copy(content, original, StandardCopyOption.REPLACE_EXISTING);
      if (isArchive(original)) {
        try (Archive library = new Archive(original, inner, tally, depth + 1)) {
          if (library.weave(false)) {
            library.writeTo(woven);
            replaced.put(entry, Files.readAllBytes(woven));
          }
        }
      }
    } finally {
      Files.deleteIfExists(original);
      Files.deleteIfExists(woven);
    }
  }

  private String locationOf(String entry) {
    return location + "!/" + entry;
  }

  void writeTo(Path target) throws IOException {
    ZipRewriter.write(zip, replaced, added, target);
    Map<String, byte[]> changed = new HashMap<>(added);
    replaced.forEach(
        (entry, content) -> {
          if (entry.equals(visible.get(entry.name()))) {
            changed.put(entry.name(), content);
          }
        });
    JarComparison.check(file, target, zip.entries().stream().map(Entry::name).toList(), changed);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}

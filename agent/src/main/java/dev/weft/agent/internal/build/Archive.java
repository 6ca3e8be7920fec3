package dev.weft.agent.internal.build;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** A jar or war, with the jars inside it. What needs no weaving is written back as it was. */
final class Archive implements Closeable {
  private static final Pattern SIGNATURE = Pattern.compile("(?i)META-INF/[^/]+\\.SF");
  private static final int LOCAL_HEADER = 0x504B0304;
  private static final int MAX_DEPTH = 4;

  /** A fixed time keeps the output reproducible. */
  private static final LocalDateTime MARKER_TIME = LocalDateTime.of(1980, 2, 1, 0, 0);

  private final Path file;
  private final String location;
  private final Tally tally;
  private final int depth;
  private final ZipFile zip;
  private final Map<String, byte[]> replacements = new HashMap<>();
  private List<String> missingMarkers = List.of();

  Archive(Path file, String location, Tally tally) throws IOException {
    this(file, location, tally, 0);
  }

  private Archive(Path file, String location, Tally tally, int depth) throws IOException {
    this.file = file;
    this.location = location;
    this.tally = tally;
    this.depth = depth;
    this.zip = new ZipFile(file.toFile());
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
   * @param namedByUser false for a bundled library, which may be signed if it needs no weaving
   */
  boolean weave(boolean namedByUser) throws IOException {
    ClassEntries classes = new ClassEntries(tally);
    boolean signed = false;
    for (ZipEntry entry : Collections.list(zip.entries())) {
      String name = entry.getName();
      signed |= SIGNATURE.matcher(name).matches();
      if (ClassEntries.isClass(name)) {
        try (InputStream content = zip.getInputStream(entry)) {
          classes.weave(locationOf(name), name, content).ifPresent(b -> replacements.put(name, b));
        }
      } else if (isLibrary(name)) {
        weaveLibrary(entry);
      }
    }
    if (signed) {
      if (namedByUser || !replacements.isEmpty()) {
        tally.refuse(
            location,
            "the jar is signed, and weaving would break the signature\n  fix: weave, then sign");
      }
      return false;
    }
    missingMarkers = classes.markers().stream().filter(n -> zip.getEntry(n) == null).toList();
    return !replacements.isEmpty() || !missingMarkers.isEmpty();
  }

  private void weaveLibrary(ZipEntry entry) throws IOException {
    String inner = locationOf(entry.getName());
    if (depth == MAX_DEPTH) {
      tally.refuse(inner, "jars are nested more than " + MAX_DEPTH + " deep");
      return;
    }
    Path original = Files.createTempFile("weft", ".jar");
    Path woven = Files.createTempFile("weft", ".jar");
    try (InputStream content = zip.getInputStream(entry)) {
      Files.copy(content, original, StandardCopyOption.REPLACE_EXISTING);
      if (isArchive(original)) {
        try (Archive library = new Archive(original, inner, tally, depth + 1)) {
          if (library.weave(false)) {
            library.writeTo(woven);
            replacements.put(entry.getName(), Files.readAllBytes(woven));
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
    try (OutputStream bytes = new BufferedOutputStream(Files.newOutputStream(target));
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      bytes.write(launchScript());
      out.setComment(zip.getComment());
      for (ZipEntry entry : Collections.list(zip.entries())) {
        write(entry, out);
      }
      for (String name : missingMarkers) {
        ZipEntry marker = new ZipEntry(name);
        marker.setTimeLocal(MARKER_TIME);
        out.putNextEntry(marker);
      }
    }
  }

  private void write(ZipEntry original, ZipOutputStream out) throws IOException {
    // The copy keeps the method, time, comment, extra data and Unix mode.
    ZipEntry entry = new ZipEntry(original);
    entry.setCompressedSize(-1);
    byte[] replacement = replacements.get(entry.getName());
    if (replacement == null) {
      out.putNextEntry(entry);
      try (InputStream content = zip.getInputStream(original)) {
        content.transferTo(out);
      }
    } else {
      // A new checksum must not vouch for content that was damaged before.
      try (CheckedInputStream old =
          new CheckedInputStream(zip.getInputStream(original), new CRC32())) {
        old.transferTo(OutputStream.nullOutputStream());
        if (old.getChecksum().getValue() != original.getCrc()) {
          throw new ZipException(original.getName() + " does not match its checksum");
        }
      }
      CRC32 checksum = new CRC32();
      checksum.update(replacement);
      entry.setCrc(checksum.getValue());
      entry.setSize(replacement.length);
      out.putNextEntry(entry);
      out.write(replacement);
    }
    out.closeEntry();
  }

  /** Whatever precedes the first entry, such as the shell script of an executable jar. */
  private byte[] launchScript() throws IOException {
    int read = 0;
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      for (int lastFour = 0; lastFour != LOCAL_HEADER; read++) {
        int next = in.read();
        if (next < 0) {
          throw new ZipException("no entry header was found");
        }
        lastFour = lastFour << 8 | next;
      }
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] script = in.readNBytes(read - Integer.BYTES);
      if (script.length > 0 && !startsWithOwnEntry(in)) {
        throw new ZipException("the launcher in front of the jar cannot be told from its entries");
      }
      return script;
    }
  }

  private boolean startsWithOwnEntry(InputStream in) {
    try {
      ZipEntry first = new ZipInputStream(in).getNextEntry();
      return first != null && zip.getEntry(first.getName()) != null;
    } catch (IOException | IllegalArgumentException notAHeader) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}

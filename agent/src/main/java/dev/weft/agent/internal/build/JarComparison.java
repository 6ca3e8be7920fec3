package dev.weft.agent.internal.build;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Reads a rewritten jar with the JVM's own code, before it may replace the original. */
final class JarComparison {
  private static final long UNREADABLE = -1;

  private JarComparison() {}

  /**
   * Fails unless each name yields what it did before, or its intended new content.
   *
   * @param names of the original's entries, one for each
   * @param changed what was replaced or added
   */
  static void check(
      Path original, Path rewritten, Collection<String> names, Map<String, byte[]> changed)
      throws IOException {
    try (ZipFile before = new ZipFile(original.toFile());
        ZipFile after = new ZipFile(rewritten.toFile())) {
      int added = 0;
      for (Map.Entry<String, byte[]> change : changed.entrySet()) {
        added += before.getEntry(change.getKey()) == null ? 1 : 0;
        expect(checksumOf(new ByteArrayInputStream(change.getValue())), after, change.getKey());
      }
      if (before.size() != names.size() || after.size() != names.size() + added) {
        throw new ZipException("it has " + after.size() + " entries");
      }
      for (String name : names) {
        if (!changed.containsKey(name)) {
          expect(checksumOf(before, name), after, name);
        }
      }
    } catch (ZipException failure) {
      throw new IOException("the woven jar would be damaged: " + failure.getMessage(), failure);
    }
  }

  private static void expect(long checksum, ZipFile jar, String name) throws ZipException {
    if (checksumOf(jar, name) != checksum) {
      throw new ZipException(name + " has the wrong content");
    }
  }

  /** A program runs with an unreadable entry for as long as it does not ask for it. */
  private static long checksumOf(ZipFile jar, String name) {
    try {
      ZipEntry entry = jar.getEntry(name);
      return entry == null ? UNREADABLE : checksumOf(jar.getInputStream(entry));
    } catch (IOException | IllegalArgumentException damaged) {
      return UNREADABLE;
    }
  }

  private static long checksumOf(InputStream content) throws IOException {
    try (CheckedInputStream checked = new CheckedInputStream(content, new CRC32())) {
      checked.transferTo(OutputStream.nullOutputStream());
      return checked.getChecksum().getValue();
    }
  }
}

package dev.weft.internal.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;

/** Reads the index of one package. The syntax is in docs/woven-format.md. */
public final class IndexFile {
  /** It lies beside the classes, so it goes wherever a tool moves them. */
  public static final String NAME = "weft.index";

  private static final String HEADER = "weft-index 2 ";
  private static final int MOST_BYTES = 16 << 20;

  private IndexFile() {}

  /** The classes of the entry with this name; none if it is absent or damaged. */
  public static Map<String, IndexedClass> read(JarFile jar, String name) {
    ZipEntry entry = jar.getEntry(name);
    try {
      return entry == null ? Map.of() : read(jar.getInputStream(entry));
    } catch (IOException | SecurityException unreadable) {
      return Map.of();
    }
  }

  /** The classes by their names; none if it is absent or damaged. */
  public static Map<String, IndexedClass> read(File file) {
    try {
      return file.isFile() ? read(new FileInputStream(file)) : Map.of();
    } catch (IOException unreadable) {
      return Map.of();
    }
  }

  static Map<String, IndexedClass> read(InputStream in) {
    try (in) {
      return parse(in.readNBytes(MOST_BYTES));
    } catch (IOException unreadable) {
      return Map.of();
    }
  }

  private static Map<String, IndexedClass> parse(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    int start = text.indexOf('\n') + 1;
    if (start == 0 || !text.startsWith(HEADER + checksumOf(bytes, start) + '\n')) {
      return Map.of();
    }
    Map<String, IndexedClass> classes = new HashMap<>();
    for (int end; (end = text.indexOf('\n', start)) >= 0; start = end + 1) {
      IndexedClass type = IndexedClass.parse(text.substring(start, end));
      if (type == null) {
        return Map.of();
      }
      classes.put(type.name, type);
    }
    return classes;
  }

  /** The CRC-32 of the bytes from an offset on, which is also what a jar keeps for each entry. */
  public static long checksumOf(byte[] bytes, int start) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes, start, bytes.length - start);
    return checksum.getValue();
  }
}

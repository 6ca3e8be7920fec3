package dev.weft.internal.scan;

import dev.weft.internal.classfile.ClassFile;
import dev.weft.internal.index.IndexFile;
import dev.weft.internal.index.IndexedClass;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The classes that a search has met and that may be components or settings records. */
final class Candidates {
  private final Set<String> names = new TreeSet<>();

  /** Those of the first file that was met for each class. */
  private final Map<String, Long> checksums = new HashMap<>();

  /** The components with just one file, in a place that the loader itself has listed. */
  private final Map<String, IndexedClass> deferrable = new HashMap<>();

  private boolean listed = true;

  Set<String> names() {
    return names;
  }

  /** All that must be known to register it without loading it, or null. */
  @Nullable IndexedClass ifDeferrable(String name) {
    return deferrable.get(name);
  }

  /** From now on, the loader may or may not use the places that are searched. */
  void endOfListedPlaces() {
    listed = false;
  }

  void doNotDefer(String name) {
    deferrable.remove(name);
  }

  boolean hasSeen(String name, long checksum) {
    Long first = checksums.get(name);
    return first != null && first == checksum;
  }

  /** Adds a class whose file has the checksum that the index gives. */
  void add(IndexedClass type) {
    if (note(type.name, type.checksum, type.mayBeScanned()) && listed && type.isDeferrable()) {
      deferrable.put(type.name, type);
    }
  }

  /** Reads a class file, and closes it. */
  void consider(String name, InputStream file, @Nullable IndexedClass indexed) throws IOException {
    byte[] bytes;
    try (file) {
      bytes = file.readAllBytes();
    }
    long checksum = IndexFile.checksumOf(bytes, 0);
    if (indexed != null && indexed.checksum == checksum) {
      add(indexed);
    } else {
      ClassFile read = new ClassFile(new ByteArrayInputStream(bytes));
      note(
          name,
          checksum,
          read.mentions("Ldev/weft/Component;") || read.mentions("Ldev/weft/Settings;"));
    }
  }

  /** Returns whether this is the class's first file. */
  private boolean note(String name, long checksum, boolean mayBeScanned) {
    if (mayBeScanned) {
      names.add(name);
    }
    Long first = checksums.putIfAbsent(name, checksum);
    if (first != null && first != checksum) {
      doNotDefer(name);
    }
    return first == null;
  }
}

package dev.weft.internal.scan;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.classfile.ClassFile;
import dev.weft.internal.index.IndexFile;
import dev.weft.internal.index.IndexedClass;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The classes that a search has met and that may be components or settings records. */
final class Candidates {
  private final Map<String, Seen> seen = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private boolean listed = true;

  private static final class Seen {
    /** That of the first file that was met. */
    final long checksum;

    boolean named;

    /** For a component with just one file, in a place that the loader itself has listed. */
    @Nullable IndexedClass deferrable;

    Seen(long checksum) {
      this.checksum = checksum;
    }
  }

  /** In order. A jar's entries mostly are, which makes sorting cheap. */
  List<String> names() {
    Collections.sort(names);
    return names;
  }

  /** All that must be known to register it without loading it, or null. */
  @Nullable IndexedClass ifDeferrable(String name) {
    return requireNonNull(seen.get(name)).deferrable;
  }

  /** From now on, the loader may or may not use the places that are searched. */
  void endOfListedPlaces() {
    listed = false;
  }

  void doNotDefer(String name) {
    Seen known = seen.get(name);
    if (known != null) {
      known.deferrable = null;
    }
  }

  boolean hasSeen(String name, long checksum) {
    Seen known = seen.get(name);
    return known != null && known.checksum == checksum;
  }

  /** Adds a class whose file has the checksum that the index gives. */
  void add(IndexedClass type) {
    note(type.name, type.checksum, type.mayBeScanned(), type.isDeferrable() ? type : null);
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
          read.mentions("Ldev/weft/Component;") || read.mentions("Ldev/weft/Settings;"),
          null);
    }
  }

  private void note(
      String name, long checksum, boolean mayBeScanned, @Nullable IndexedClass deferrable) {
    Seen known = seen.get(name);
    if (known == null) {
      known = new Seen(checksum);
      known.deferrable = listed ? deferrable : null;
      seen.put(name, known);
    } else if (known.checksum != checksum) {
      known.deferrable = null;
    }
    if (mayBeScanned && !known.named) {
      known.named = true;
      names.add(name);
    }
  }
}

package dev.weft.agent.internal.build;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * Loads the classes of {@code check}. The jar has them in one entry, where they compress far better
 * than one by one, and where no launch comes across them.
 */
final class PackedClasses extends ClassLoader {
  private final Map<String, byte[]> files = new HashMap<>();

  PackedClasses() throws IOException {
    super(PackedClasses.class.getClassLoader());
    InputStream packed = PackedClasses.class.getResourceAsStream("check.zip");
    // Before the jar is built, the parent has the classes.
    if (packed != null) {
      try (ZipInputStream zip = new ZipInputStream(packed)) {
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
          files.put(entry.getName(), zip.readAllBytes());
        }
      }
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] bytes = files.get(name.replace('.', '/') + ".class");
    if (bytes == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, bytes, 0, bytes.length);
  }
}

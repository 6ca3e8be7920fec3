package dev.weft.internal.classfile;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** The class files of a published library. */
final class Corpus {
  private Corpus() {}

  /** Each class in the jar that holds the given one, by name. */
  static Map<String, byte[]> around(Class<?> type) throws IOException {
    URL url = type.getResource(type.getSimpleName() + ".class");
    JarURLConnection connection = (JarURLConnection) url.openConnection();
    connection.setUseCaches(false);
    Map<String, byte[]> classes = new TreeMap<>();
    try (JarFile jar = connection.getJarFile()) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        if (name.endsWith(".class") && !name.contains("-")) {
          try (InputStream in = jar.getInputStream(entry)) {
            classes.put(name.replaceFirst("\\.class$", "").replace('/', '.'), in.readAllBytes());
          }
        }
      }
    }
    return classes;
  }
}

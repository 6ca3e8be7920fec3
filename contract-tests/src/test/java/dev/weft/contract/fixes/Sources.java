package dev.weft.contract.fixes;

import dev.weft.contract.Javac;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;

/** Compiles a program for advice that is about its package, its class path or its compilation. */
final class Sources {
  private static final String HEADER =
      "package app; import dev.weft.*; import dev.weft.Scope; import jakarta.inject.*; import java.util.*;\n";

  private Sources() {}

  /** A new folder with these classes, in the package {@code app}. */
  static Path compile(String classes, Path parent) throws IOException {
    Path folder = Files.createTempDirectory(parent, "classes");
    Javac.compile(folder, HEADER + classes);
    return folder;
  }

  static URLClassLoader loaderOf(Path... folders) throws IOException {
    URL[] urls = new URL[folders.length];
    for (int i = 0; i < folders.length; i++) {
      urls[i] = folders[i].toUri().toURL();
    }
    return new URLClassLoader(urls, Sources.class.getClassLoader());
  }
}

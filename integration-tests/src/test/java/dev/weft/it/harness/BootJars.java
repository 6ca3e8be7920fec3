package dev.weft.it.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.springframework.boot.loader.tools.Library;
import org.springframework.boot.loader.tools.LibraryScope;
import org.springframework.boot.loader.tools.Repackager;

/** Fat jars, made by Spring Boot's own repackager. */
public final class BootJars {
  private BootJars() {}

  /** Nests the libraries in the application's jar, in place. */
  public static Path repackage(Path application, String mainClass, List<Path> libraries) {
    Repackager repackager = new Repackager(application.toFile());
    repackager.setMainClass(mainClass);
    try {
      repackager.repackage(
          nest -> {
            for (Path jar : libraries) {
              nest.library(new Library(jar.toFile(), LibraryScope.COMPILE));
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return application;
  }
}

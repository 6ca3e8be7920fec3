package dev.weft.it.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;

/** The files that tests work with. They are kept under {@code target/}, to look at afterwards. */
public final class Folders {
  public static final Path MODULE = Path.of("").toAbsolutePath();
  public static final Path PROJECT = MODULE.getParent();

  private Folders() {}

  /** An empty folder. Its path has spaces, so that every test is also a test of those. */
  public static Path fresh(String name) {
    Path work = MODULE.resolve("target/forked jvms");
    return unchecked(() -> Files.createTempDirectory(Files.createDirectories(work), name + " "));
  }

  public static String read(Path file) {
    return unchecked(() -> Files.readString(file));
  }

  public static Path write(Path file, CharSequence text) {
    return unchecked(() -> Files.writeString(file, text));
  }

  /** What is directly in a folder, if it exists. */
  public static List<Path> childrenOf(Path folder) {
    return Files.isDirectory(folder) ? below(folder, 1) : List.of();
  }

  /** The files with a suffix, at any depth. */
  public static List<Path> filesIn(Path folder, String suffix) {
    return tree(folder, Integer.MAX_VALUE).stream()
        .filter(file -> Files.isRegularFile(file) && file.toString().endsWith(suffix))
        .toList();
  }

  /** Copies a file or a whole folder, and returns the copy. */
  public static Path copy(Path from, Path to) {
    for (Path file : filesIn(from, "")) {
      Path target = to.resolve(from.relativize(file));
      unchecked(() -> Files.createDirectories(target.getParent()));
      unchecked(() -> Files.copy(file, target));
    }
    return to;
  }

  /** Packs a folder as Maven does, with an entry for each subfolder. */
  public static Path pack(Path folder, String fileName) {
    Path jar = fresh("jar").resolve(fileName);
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Path path : below(folder, Integer.MAX_VALUE)) {
        String name = folder.relativize(path).toString().replace('\\', '/');
        if (Files.isDirectory(path)) {
          out.putNextEntry(new JarEntry(name + "/"));
        } else {
          out.putNextEntry(new JarEntry(name));
          Files.copy(path, out);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return jar;
  }

  private static List<Path> below(Path folder, int depth) {
    return tree(folder, depth).stream().skip(1).toList();
  }

  private static List<Path> tree(Path root, int depth) {
    try (Stream<Path> paths = Files.walk(root, depth, FileVisitOption.FOLLOW_LINKS)) {
      return paths.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static <T> T unchecked(FileWork<T> work) {
    try {
      return work.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private interface FileWork<T> {
    T run() throws IOException;
  }
}

package dev.weft.agent.internal.program;

import dev.weft.agent.internal.build.Folders;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Reads the files of a folder or a jar that are named as classes are. */
public final class ClassFiles {
  static final String VERSIONS = "META-INF/versions/";

  private static final String SUFFIX = ".class";

  /** Far above any real class, and low enough that a decompression bomb does not fill the heap. */
  private static final int MAX_BYTES = 64 << 20;

  /** Takes one file. */
  public interface Reader {
    /** The name is the internal one of the class that a loader would look for there. */
    void read(String location, String name, byte[] bytes) throws IOException;
  }

  private ClassFiles() {}

  public static void readAll(Path root, Reader reader) throws IOException {
    if (Files.isDirectory(root)) {
      readFolder(root, reader);
    } else if (Files.isRegularFile(root)) {
      readJar(root, reader);
    } else {
      throw new IOException(root + ": no such file or folder");
    }
  }

  private static void readFolder(Path folder, Reader reader) throws IOException {
    for (Path file : Folders.filesIn(folder)) {
      String entry = folder.relativize(file).toString().replace(File.separatorChar, '/');
      // No loader finds a versioned class in a folder, but one will once that is packed.
      if (isClass(entry) || (entry.startsWith(VERSIONS) && entry.endsWith(SUFFIX))) {
        give(file.toString(), entry, Files.newInputStream(file), reader);
      }
    }
  }

  private static void readJar(Path file, Reader reader) throws IOException {
    try (JarFile jar = new JarFile(file.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
      for (JarEntry entry : jar.versionedStream().toList()) {
        if (isClass(entry.getName())) {
          String location = file + "!/" + entry.getRealName();
          give(location, entry.getName(), jar.getInputStream(entry), reader);
        }
      }
    } catch (ZipException e) {
      throw new IOException(file + ": it is neither a folder nor a readable jar", e);
    }
  }

  private static boolean isClass(String entry) {
    return entry.endsWith(SUFFIX) && !entry.startsWith("META-INF/");
  }

  private static void give(String location, String entry, InputStream content, Reader reader)
      throws IOException {
    String name = entry.substring(0, entry.length() - SUFFIX.length());
    reader.read(location, name, read(location, content));
  }

  static byte[] read(String location, InputStream content) throws IOException {
    try (content) {
      byte[] bytes = content.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new IOException(location + ": the class file is larger than 64 MB");
      }
      return bytes;
    }
  }
}

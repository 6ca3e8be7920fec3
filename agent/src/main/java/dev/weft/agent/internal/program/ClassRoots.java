package dev.weft.agent.internal.program;

import dev.weft.agent.internal.build.Folders;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Reads the classes of folders and jars. Of two with one name it keeps the first, as a JVM does.
 */
final class ClassRoots {
  private static final String SUFFIX = ".class";

  /** Far above any real class, and low enough that a decompression bomb does not fill the heap. */
  private static final int MAX_BYTES = 64 << 20;

  private final Map<String, ProgramClass> classes = new TreeMap<>();
  private final Set<ProgramClass> writtenForWeft = new HashSet<>();
  private final List<ProgramClass> inRoot = new ArrayList<>();
  private final List<String> passedOver = new ArrayList<>();

  /** Why a class was passed over whose root lies above or below the one that was named. */
  private @Nullable String misplaced;

  private ClassRoots() {}

  static ClassRoots read(List<Path> roots) throws IOException {
    ClassRoots reader = new ClassRoots();
    for (Path root : roots) {
      if (Files.isDirectory(root)) {
        reader.readFolder(root);
      } else if (Files.isRegularFile(root)) {
        reader.readJar(root);
      } else {
        throw new IOException(root + ": no such file or folder");
      }
      reader.finishRoot();
    }
    if (reader.writtenForWeft.isEmpty() && reader.misplaced != null) {
      throw new IOException(
          reader.misplaced + "\n  fix: name the folder or jar that holds the packages");
    }
    if (reader.classes.isEmpty()) {
      throw new IOException("there is no class file in " + roots);
    }
    return reader;
  }

  /** The classes by their internal names, in the order of those. */
  Map<String, ProgramClass> classes() {
    return classes;
  }

  /** The classes of the roots that name Weft anywhere. */
  Set<ProgramClass> writtenForWeft() {
    return writtenForWeft;
  }

  /** Why some files were taken for resources, although they may have been meant as classes. */
  List<String> passedOver() {
    return passedOver;
  }

  private void finishRoot() {
    if (inRoot.stream().anyMatch(type -> type.mentions("dev/weft/"))) {
      writtenForWeft.addAll(inRoot);
    }
    inRoot.clear();
  }

  private void readFolder(Path folder) throws IOException {
    for (Path file : Folders.filesIn(folder)) {
      String entry = folder.relativize(file).toString().replace(File.separatorChar, '/');
      if (isClass(entry)) {
        add(file.toString(), entry, Files.newInputStream(file));
      }
    }
  }

  private void readJar(Path file) throws IOException {
    try (JarFile jar = new JarFile(file.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
      for (JarEntry entry : jar.versionedStream().toList()) {
        if (isClass(entry.getName())) {
          add(file + "!/" + entry.getRealName(), entry.getName(), jar.getInputStream(entry));
        }
      }
    } catch (ZipException e) {
      throw new IOException(file + ": it is neither a folder nor a readable jar", e);
    }
  }

  private static boolean isClass(String entry) {
    return entry.endsWith(SUFFIX) && !entry.startsWith("META-INF/");
  }

  private void add(String location, String entry, InputStream content) throws IOException {
    byte[] bytes = read(location, content);
    String name = entry.substring(0, entry.length() - SUFFIX.length());
    ProgramClass type;
    try {
      type = parse(location, bytes);
    } catch (IOException damaged) {
      if (bytes.length == 0 || bytes[0] == (byte) 0xCA) {
        throw damaged;
      }
      passedOver.add(location + ": it does not begin as a class file does");
      return;
    }
    if (name.equals(type.name())) {
      classes.putIfAbsent(name, type);
      inRoot.add(type);
    } else if (type.mentions("dev/weft/") || type.mentions("/inject/")) {
      // Any other is plainly a resource, such as a test's input.
      String reason = location + ": no class loader would find " + type.binaryName() + " there";
      passedOver.add(reason);
      misplaced = name.endsWith(type.name()) || type.name().endsWith(name) ? reason : misplaced;
    }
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

  static ProgramClass parse(String location, byte[] bytes) throws IOException {
    try {
      return new ProgramClass(bytes);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      Runtime jvm = Runtime.getRuntime();
      if (e instanceof OutOfMemoryError
          && jvm.totalMemory() - jvm.freeMemory() > jvm.maxMemory() / 2) {
        throw e;
      }
      // ASM validates nothing, and allocates whatever length a damaged file states.
      throw new IOException(location + ": the class file is damaged or too new: " + e, e);
    }
  }
}

package dev.weft.agent.internal.program;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Parses the classes of folders and jars. Of two with one name it keeps the first, as a JVM does.
 */
final class ClassRoots {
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
      ClassFiles.readAll(root, reader::add);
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

  private void add(String location, String name, byte[] bytes) throws IOException {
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
    } else if (name.startsWith(ClassFiles.VERSIONS)) {
      passedOver.add(
          location + ": the versions of a multi-release jar are checked only in the jar");
    } else if (type.mentions("dev/weft/") || type.mentions("/inject/")) {
      // Any other is plainly a resource, such as a test's input.
      String reason = location + ": no class loader would find " + type.binaryName() + " there";
      passedOver.add(reason);
      misplaced = name.endsWith(type.name()) || type.name().endsWith(name) ? reason : misplaced;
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

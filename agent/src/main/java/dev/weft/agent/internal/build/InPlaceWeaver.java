package dev.weft.agent.internal.build;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Works out what must change in folders and jars, and stages it in a transaction. */
final class InPlaceWeaver {
  private final Tally tally;
  private final Transaction transaction;

  /** Real paths, since arguments may overlap and links may lead to the same file. */
  private final Set<Path> visited = new HashSet<>();

  InPlaceWeaver(Tally tally, Transaction transaction) {
    this.tally = tally;
    this.transaction = transaction;
  }

  void stage(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      stageFolder(path);
    } else if (!Files.isRegularFile(path) || !Archive.isArchive(path)) {
      tally.refuse(path.toString(), "it is neither a folder nor a readable jar");
    } else {
      stageArchive(path, true);
    }
  }

  private void stageFolder(Path folder) throws IOException {
    ClassEntries classes = new ClassEntries();
    List<Path> files = Folders.filesIn(folder);
    boolean changed = false;
    for (Path file : files) {
      String entry = folder.relativize(file).toString().replace(File.separatorChar, '/');
      if (ClassEntries.isClass(entry)) {
        changed |= stageClass(file, entry, classes);
      } else if (Archive.isLibrary(entry) && Archive.isArchive(file)) {
        stageArchive(file, false);
      }
    }
    for (Map.Entry<String, byte[]> resource : classes.resources().entrySet()) {
      Path file = realPlaceOf(folder.toAbsolutePath().resolve(resource.getKey()));
      if (!visited.add(file) || (file.endsWith(IndexFiles.NAME) && !Transaction.canReplace(file))) {
        continue;
      }
      if (!Files.exists(file)) {
        transaction.create(file, resource.getValue());
      } else if (changed || !Arrays.equals(Files.readAllBytes(file), resource.getValue())) {
        // Even unchanged, its new time tells a packager that its jar is out of date.
        Files.write(transaction.replace(file), resource.getValue());
      }
    }
    dropOrphanedIndexes(files);
    warnIfInsideRoot(folder, classes);
  }

  private static Path realPlaceOf(Path file) throws IOException {
    Path parent = file.getParent();
    return parent == null || Files.exists(file)
        ? file.toRealPath()
        : realPlaceOf(parent).resolve(file.getFileName());
  }

  /** A file is woven and counted once, but each folder that leads to it needs its resources. */
  private boolean stageClass(Path file, String entry, ClassEntries classes) throws IOException {
    boolean isFirstVisit = visited.add(file.toRealPath());
    Optional<byte[]> woven;
    try (InputStream content = Files.newInputStream(file)) {
      woven = classes.weave(file.toString(), entry, content, isFirstVisit ? tally : new Tally());
    }
    if (isFirstVisit && woven.isPresent()) {
      // It needs its new time: a tool that copies only newer files would keep an unwoven copy.
      Files.write(transaction.replace(file.toRealPath()), woven.get());
    }
    return woven.isPresent();
  }

  /** An index alone would keep a package in a module that it has left. */
  private void dropOrphanedIndexes(List<Path> files) throws IOException {
    Set<Path> besideClasses = new HashSet<>();
    for (Path file : files) {
      if (ClassEntries.isClass(file.toString())) {
        besideClasses.add(file.resolveSibling(IndexFiles.NAME));
      }
    }
    for (Path file : files) {
      if (file.endsWith(IndexFiles.NAME)
          && !besideClasses.contains(file)
          && IndexFiles.isIndex(file)
          && visited.add(file.toRealPath())) {
        transaction.delete(file);
      }
    }
  }

  /** The marker belongs above a package's folder, where the command was not asked to write. */
  private void warnIfInsideRoot(Path folder, ClassEntries classes) throws IOException {
    String start = folder.toRealPath().toString().replace(File.separatorChar, '/') + '/';
    for (Map.Entry<String, String> component : classes.unmarked().entrySet()) {
      String root = Marker.rootOf(start + component.getKey(), component.getValue());
      if (root != null && !visited.contains(Path.of(root, Marker.NAME))) {
        tally.warn(
            "%s is a package's folder, so it gets no marker and no index\n  fix: weave %s instead"
                .formatted(folder, Path.of(root)));
        return;
      }
    }
  }

  private void stageArchive(Path file, boolean namedByUser) throws IOException {
    if (visited.add(file.toRealPath())) {
      try (Archive archive = new Archive(file, file.toString(), tally)) {
        if (archive.weave(namedByUser)) {
          archive.writeTo(transaction.replace(file.toRealPath()));
        }
      }
    }
  }
}

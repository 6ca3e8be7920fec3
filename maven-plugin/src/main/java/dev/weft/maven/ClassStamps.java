package dev.weft.maven;

import dev.weft.agent.internal.build.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** The sizes and times that the class files of a folder had at one moment. */
final class ClassStamps {
  private record Stamp(Path file, long size, FileTime time) {}

  private final Path folder;
  private final Set<Stamp> stamps = new HashSet<>();

  ClassStamps(Path folder) throws IOException {
    this.folder = folder;
    for (Path file : Files.isDirectory(folder) ? Folders.filesIn(folder) : List.<Path>of()) {
      if (file.toString().endsWith(".class")) {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        stamps.add(new Stamp(file, attributes.size(), attributes.lastModifiedTime()));
      }
    }
  }

  boolean anyWasWrittenSince() throws IOException {
    return !stamps.containsAll(new ClassStamps(folder).stamps);
  }

  /**
   * A class that was rewritten since needs a later time, or a war would keep its old copy. But the
   * compiler must still see a source that was saved meanwhile, so the time stops just short of
   * that.
   */
  void keepOlderThanEditsIn(List<Path> sourceFolders) throws IOException {
    NavigableSet<FileTime> saved = new TreeSet<>();
    for (Path sources : sourceFolders) {
      for (Path source : Folders.filesIn(sources)) {
        saved.add(Files.getLastModifiedTime(source));
      }
    }
    for (Stamp compiled : stamps) {
      FileTime edit = saved.higher(compiled.time());
      if (edit != null && Files.getLastModifiedTime(compiled.file()).compareTo(edit) >= 0) {
        Files.setLastModifiedTime(compiled.file(), FileTime.fromMillis(edit.toMillis() - 1));
      }
    }
  }
}

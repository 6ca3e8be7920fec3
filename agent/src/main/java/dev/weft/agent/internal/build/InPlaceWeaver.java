package dev.weft.agent.internal.build;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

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
    ClassEntries classes = new ClassEntries(tally);
    for (Path file : filesIn(folder)) {
      String entry = folder.relativize(file).toString().replace(File.separatorChar, '/');
      if (ClassEntries.isClass(entry) && visited.add(file.toRealPath())) {
        Optional<byte[]> woven;
        try (InputStream content = Files.newInputStream(file)) {
          woven = classes.weave(file.toString(), entry, content);
        }
        if (woven.isPresent()) {
          Files.write(transaction.replace(file.toRealPath()), woven.get());
        }
      } else if (Archive.isLibrary(entry) && Archive.isArchive(file)) {
        stageArchive(file, false);
      }
    }
    for (String name : classes.markers()) {
      Path marker = folder.toRealPath().resolve(name);
      if (!Files.exists(marker)) {
        transaction.createEmpty(marker);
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

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> tree = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return tree.filter(Files::isRegularFile).sorted().toList();
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }
}

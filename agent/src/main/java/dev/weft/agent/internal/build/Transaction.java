package dev.weft.agent.internal.build;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Changes several files or none. Each is swapped by a rename, so no reader sees half of one. */
final class Transaction implements Closeable {
  private interface Undo {
    void run() throws IOException;
  }

  private final Map<Path, Path> replacements = new LinkedHashMap<>();
  private final Map<Path, byte[]> newFiles = new LinkedHashMap<>();
  private final List<Path> obsolete = new ArrayList<>();
  private final List<Path> temporaries = new ArrayList<>();
  private final Deque<Undo> undos = new ArrayDeque<>();

  static boolean canReplace(Path file) {
    return Files.isWritable(file.resolveSibling(""));
  }

  /** Returns the file to fill with the target's new content. */
  Path replace(Path target) throws IOException {
    if (!canReplace(target)) {
      throw new IOException(
          "the folder "
              + target.getParent()
              + " is read-only\n  fix: weave a copy, or allow writing");
    }
    Path staged = temporaryBeside(target);
    replacements.put(target, staged);
    return staged;
  }

  void create(Path file, byte[] content) {
    newFiles.put(file, content);
  }

  void delete(Path file) {
    obsolete.add(file);
  }

  void commit() throws IOException {
    try {
      for (Map.Entry<Path, Path> replacement : replacements.entrySet()) {
        swap(replacement.getKey(), replacement.getValue());
      }
      for (Map.Entry<Path, byte[]> newFile : newFiles.entrySet()) {
        Path file = newFile.getKey();
        createParentsOf(file);
        Files.createFile(file);
        undos.push(() -> Files.delete(file));
        Files.write(file, newFile.getValue());
      }
      for (Path file : obsolete) {
        Path backup = temporaryBeside(file);
        Files.move(file, backup, ATOMIC_MOVE);
        undos.push(restoring(file, backup));
      }
    } catch (IOException failure) {
      throw new IOException("could not write: " + failure + "; " + rollBack(), failure);
    }
  }

  private void swap(Path target, Path staged) throws IOException {
    try (FileChannel content = FileChannel.open(staged, StandardOpenOption.WRITE)) {
      content.force(false);
    }
    copyOwnerAndMode(target, staged);
    Path backup = temporaryBeside(target);
    Files.copy(target, backup, REPLACE_EXISTING, COPY_ATTRIBUTES);
    Files.move(staged, target, ATOMIC_MOVE);
    undos.push(restoring(target, backup));
  }

  private Undo restoring(Path target, Path backup) {
    return () -> {
      temporaries.remove(backup); // If it can't be moved back, it is the only copy.
      Files.move(backup, target, ATOMIC_MOVE);
    };
  }

  private static void copyOwnerAndMode(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view == null) {
      return;
    }
    PosixFileAttributes original = Files.readAttributes(from, PosixFileAttributes.class);
    try {
      view.setGroup(original.group());
      view.setOwner(original.owner());
    } catch (IOException notPermitted) {
      // Only a privileged user can give a file away; for others it is as with any editor.
    }
    view.setPermissions(original.permissions());
  }

  private void createParentsOf(Path file) throws IOException {
    Path parent = file.getParent();
    if (parent != null && !Files.isDirectory(parent)) {
      createParentsOf(parent);
      Files.createDirectory(parent);
      undos.push(() -> Files.delete(parent));
    }
  }

  private String rollBack() {
    List<IOException> failures = new ArrayList<>();
    for (Undo undo : undos) {
      try {
        undo.run();
      } catch (IOException failure) {
        failures.add(failure);
      }
    }
    return failures.isEmpty() ? "nothing was changed" : "could not undo: " + failures;
  }

  /** A rename is atomic only within one file system. */
  private Path temporaryBeside(Path target) throws IOException {
    Path temporary = Files.createTempFile(target.resolveSibling(""), ".weft", ".tmp");
    temporaries.add(temporary);
    return temporary;
  }

  @Override
  public void close() throws IOException {
    for (Path temporary : temporaries) {
      Files.deleteIfExists(temporary);
    }
  }
}

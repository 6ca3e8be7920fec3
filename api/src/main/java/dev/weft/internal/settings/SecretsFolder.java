package dev.weft.internal.settings;

import dev.weft.ErrorCode;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import dev.weft.internal.settings.Setting.Kind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Reads a tree of secrets, as Docker and Kubernetes mount them: a file's path is its key. */
final class SecretsFolder {
  /** Kubernetes' link to the current version of a volume, which it swaps in one step. */
  private static final String CURRENT_VERSION = "..data";

  private final Source source;
  private int folders;

  private SecretsFolder(Path root) {
    source = new Source(root.toString(), Kind.SECRET);
  }

  static Entries read(Path root) {
    SecretsFolder tree = new SecretsFolder(root);
    try {
      tree.addFolder(root, root, "", 1);
    } catch (IOException | UncheckedIOException e) {
      throw new Report(
              ErrorCode.BAD_SETTING,
              "Settings folder " + Text.quote(root.toString()) + " cannot be read")
          .fix("let this process read all that is in it")
          .causedBy(e)
          .toException();
    }
    return tree.source.settings();
  }

  private void addFolder(Path folder, Path shownAs, String prefix, int level) throws IOException {
    source.checkLimits(++folders, level, Source.NO_LINE);
    // Followed once, so that a user name and its password come from one version.
    Path link = folder.resolve(CURRENT_VERSION);
    Path version = Files.isDirectory(link) ? link.toRealPath() : folder;
    for (String name : visibleNamesIn(folder)) {
      Path entry = folder.resolve(name);
      if (Files.isSymbolicLink(entry)
          && Files.readSymbolicLink(entry).startsWith(CURRENT_VERSION)) {
        entry = version.resolve(name);
      }
      if (Files.isDirectory(entry)) {
        addFolder(entry, shownAs.resolve(name), prefix + name + ".", level + 1);
      } else {
        addFile(entry, shownAs.resolve(name).toString(), prefix + name);
      }
    }
  }

  private static List<String> visibleNamesIn(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .map(entry -> String.valueOf(entry.getFileName()))
          .filter(name -> !name.startsWith("."))
          .sorted()
          .toList();
    }
  }

  private void addFile(Path file, String origin, String key) {
    if (!Files.isRegularFile(file)) {
      throw source.refuse(
          Source.NO_LINE,
          Text.quote(origin) + " is a broken link, a pipe or a device",
          "keep only files and folders there");
    }
    byte[] bytes = Settings.load(file);
    String text = Encoding.decodeValue(bytes);
    source.add(
        text == null
            ? new Setting(key, origin, Kind.BINARY, "", null)
            : new Setting(key, origin, Kind.SECRET, withoutLineEnd(text), null),
        bytes.length);
  }

  /** Editors and {@code echo} end a lone line. A text of several, such as a PEM key, needs its. */
  private static String withoutLineEnd(String text) {
    int end = text.indexOf('\n');
    if (end < 0 || end < text.length() - 1) {
      return text;
    }
    return text.substring(0, text.endsWith("\r\n") ? end - 1 : end);
  }
}

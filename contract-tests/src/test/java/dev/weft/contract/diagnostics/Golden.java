package dev.weft.contract.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Whole outputs that are kept as files, and shown in the docs. */
final class Golden {
  private static final Path FOLDER = Path.of("src/test/resources/dev/weft/contract/diagnostics");

  private Golden() {}

  static String read(String name) throws IOException {
    return Files.readString(FOLDER.resolve(name));
  }

  /** Leaves the text in target/golden too, from where an intended change can be copied. */
  static void assertMatches(String name, String actual) throws IOException {
    String text = actual.stripTrailing() + "\n";
    Files.writeString(Files.createDirectories(Path.of("target/golden")).resolve(name), text);
    assertThat(text).isEqualTo(read(name));
  }

  static String page(String name) throws IOException {
    return Files.readString(Path.of("../docs", name));
  }

  /**
   * Counts the lines of Main.java from the heading of one of its methods, which is line 1. So a
   * golden file pins each line, and an edit of another method moves none.
   */
  static String withLinesCountedFrom(String method, String text) throws IOException {
    Path source = Path.of("src/test/java/dev/weft/contract/diagnostics/Main.java");
    long above =
        Files.readAllLines(source).stream()
            .takeWhile(line -> !line.matches("  static \\w+ " + method + "\\(.*"))
            .count();
    return Pattern.compile("(?<=Main\\.java:)\\d+")
        .matcher(text)
        .replaceAll(line -> String.valueOf(Long.parseLong(line.group()) - above));
  }
}

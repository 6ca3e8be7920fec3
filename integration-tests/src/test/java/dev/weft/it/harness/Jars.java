package dev.weft.it.harness;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The jars that the build has made or fetched. */
public final class Jars {
  public static final Path API = relocated("weft-api");
  public static final Path AGENT = relocated("weft-agent");
  public static final Path INJECT = relocated("jakarta.inject-api");
  public static final Path ATTACHER = relocated("byte-buddy-agent");

  private Jars() {}

  /** The jar of one of this module's dependencies. */
  public static Path of(String artifactId) {
    Pattern fileName = Pattern.compile(Pattern.quote(artifactId) + "(-\\d.*)?\\.jar");
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(Path::of)
        .filter(entry -> fileName.matcher(entry.getFileName().toString()).matches())
        .findFirst()
        .orElseThrow(() -> new AssertionError("No jar of " + artifactId + " is on the class path"));
  }

  public static List<Path> all(String... artifactIds) {
    return Stream.of(artifactIds).map(Jars::of).toList();
  }

  /** A jar that the pom copies to {@code target/tools}. */
  public static Path tool(String name) {
    return Folders.MODULE.resolve("target/tools/" + name + ".jar");
  }

  /** A class path or a module path. */
  public static String join(List<Path> entries) {
    return entries.stream().map(Path::toString).collect(joining(File.pathSeparator));
  }

  private static Path relocated(String artifactId) {
    return Folders.copy(of(artifactId), Folders.fresh("lib").resolve(artifactId + ".jar"));
  }
}

package dev.weft.internal.settings;

import dev.weft.ErrorCode;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads a whole source of settings, or refuses it as {@link ErrorCode#BAD_SETTING}. */
public final class Settings {
  private static final int MOST_BYTES = 1 << 20;
  private static final List<String> EXTENSIONS = List.of("properties", "yaml", "yml", "json");

  private Settings() {}

  private interface Opener {
    InputStream open() throws IOException;
  }

  /** A file or a resource: what the user called it, and exactly where it was looked for. */
  private record Input(String name, String given, String place, Opener opener) {}

  /** The entries of a file, in its order, or of a folder. A file's extension gives the format. */
  public static Entries read(Path path) {
    Input input = inputOf(path);
    // Docker mounts an empty folder in place of a file that is missing, which must not pass.
    boolean folder = Files.isDirectory(path) && !EXTENSIONS.contains(extensionOf(input.name()));
    return folder ? SecretsFolder.read(path) : read(input);
  }

  private static Input inputOf(Path file) {
    String name = String.valueOf(file.getFileName());
    String place = file.toAbsolutePath().toString();
    return new Input(name, file.toString(), place, () -> Files.newInputStream(file));
  }

  private static String extensionOf(String name) {
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  /** The same for a resource. Its URL's query and password stay out of messages. */
  public static Entries read(URL resource) {
    // The path of a jar: URL is a whole URL again.
    String path = resource.getPath().replaceFirst("//[^/]*@", "//").replaceFirst("\\?[^!]*", "");
    String name = path.substring(path.lastIndexOf('/') + 1);
    return read(new Input(name, name, path, () -> openUncached(resource)));
  }

  /** A cached connection would keep the jar open. */
  private static InputStream openUncached(URL resource) throws IOException {
    try {
      URLConnection connection = resource.openConnection();
      connection.setUseCaches(false);
      return connection.getInputStream();
    } catch (IOException e) {
      // Its message is often the whole URL.
      throw resource.toString().matches(".*[@?].*") ? new IOException(e.getClass().getName()) : e;
    }
  }

  private static Entries read(Input file) {
    Source source = new Source(file.name(), Setting.Kind.FILE);
    switch (extensionOf(file.name())) {
      case "properties" -> PropertiesFormat.read(Encoding.decode(load(file), true, source), source);
      case "yaml", "yml" -> readTree(file, false, source);
      case "json" -> readTree(file, true, source);
      default ->
          throw about(file, "has an unknown format, and is no folder")
              .with("looked at", file.place())
              .fix(
                  "end its name in .properties, .yaml, .yml or .json, or give a folder that exists")
              .toException();
    }
    return source.settings();
  }

  /** The entries of a map as they are now, with the keys of nested maps joined by dots. */
  public static Entries of(Map<?, ?> entries) {
    Source source = new Source("a map", Setting.Kind.MAP);
    source.addAll(entries);
    return source.settings();
  }

  private static void readTree(Input file, boolean json, Source source) {
    String text = Encoding.decode(load(file), false, source);
    try {
      source.addAll(YamlFormat.read(json ? JsonFormat.toYaml(text, source) : text, source));
    } catch (LinkageError absentOrTooOld) {
      throw about(file, "needs a YAML and JSON parser")
          .fix("add the dependency org.yaml:snakeyaml, version 2.0 or later")
          .fix("on the module path, also require org.yaml.snakeyaml")
          .causedBy(absentOrTooOld)
          .toException();
    }
  }

  static byte[] load(Path file) {
    return load(inputOf(file));
  }

  private static byte[] load(Input file) {
    byte[] bytes;
    // A pipe or a device reports no size, so the limit is on what is read.
    try (InputStream in = file.opener().open()) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    } catch (IOException e) {
      throw about(file, e instanceof NoSuchFileException ? "does not exist" : "cannot be read")
          .with("looked at", file.place())
          .fix("give the path of a readable file")
          .causedBy(e)
          .toException();
    }
    if (bytes.length > MOST_BYTES) {
      throw about(file, "is larger than 1 MiB").fix("split it into several files").toException();
    }
    return bytes;
  }

  private static Report about(Input file, String fault) {
    return new Report(
        ErrorCode.BAD_SETTING, "Settings file " + Text.quote(file.given()) + " " + fault);
  }
}

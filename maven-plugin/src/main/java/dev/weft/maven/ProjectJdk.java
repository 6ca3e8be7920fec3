package dev.weft.maven;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.agent.internal.build.Folders;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Finds the JDK that compiled some classes, or another that can load them. */
record ProjectJdk(ClassSet classes, MavenSession session, ToolchainManager toolchains) {
  private static final Need OF_WEFT = new Need(17, /* isPreview= */ false);
  private static final Pattern VERSION = Pattern.compile("JAVA_VERSION=\"(\\d+)");
  private static final Path MAVENS = Path.of(System.getProperty("java.home"), "bin", "java");

  /** The least release that loads a class, which with preview features is the only one. */
  private record Need(int release, boolean isPreview) {
    static Optional<Need> of(InputStream classFile) throws IOException {
      try (classFile) {
        ByteBuffer header = ByteBuffer.wrap(classFile.readNBytes(8));
        return header.limit() == 8 && header.getInt(0) == 0xCAFEBABE
            ? Optional.of(new Need(header.getShort(6) - 44, header.getShort(4) == -1))
            : Optional.empty();
      }
    }

    boolean isMetBy(int jdk) {
      return isPreview ? jdk == release : jdk >= release;
    }
  }

  /** If none fits, one is still tried: the class file that asks for more may be a resource. */
  String javaFor(List<Path> foldersAndJars) throws IOException {
    Set<Need> needs = new HashSet<>(Set.of(OF_WEFT));
    for (Path path : foldersAndJars) {
      addNeeds(path, needs);
    }
    List<Path> configured = configured();
    Path java = firstFit(configured, needs);
    if (java == null) {
      // A goal that is run alone has no toolchain of the build.
      java = firstFit(javasOf(toolchains.getToolchains(session, "jdk", Map.of()).stream()), needs);
    }
    if (java == null) {
      java = firstFit(configured, Set.of(OF_WEFT));
    }
    return Objects.requireNonNullElse(java, MAVENS).toString();
  }

  private static @Nullable Path firstFit(List<Path> javas, Set<Need> needs) throws IOException {
    for (Path java : javas) {
      int release = java.equals(MAVENS) ? Runtime.version().feature() : releaseOf(java);
      if (needs.stream().allMatch(need -> need.isMetBy(release))) {
        return java;
      }
    }
    return null;
  }

  private static void addNeeds(Path folderOrJar, Set<Need> needs) throws IOException {
    if (Files.isDirectory(folderOrJar)) {
      for (Path file : Folders.filesIn(folderOrJar)) {
        if (isForEachJdk(folderOrJar.relativize(file).toString())) {
          Need.of(Files.newInputStream(file)).ifPresent(needs::add);
        }
      }
      return;
    }
    try (ZipFile jar = new ZipFile(folderOrJar.toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (isForEachJdk(entry.getName())) {
          Need.of(jar.getInputStream(entry)).ifPresent(needs::add);
        }
      }
    }
  }

  private static boolean isForEachJdk(String entry) {
    return entry.endsWith(".class") && !entry.startsWith("META-INF");
  }

  /** In the compiler's order. */
  private List<Path> configured() throws IOException {
    Map<String, String> wanted = new HashMap<>();
    for (Xpp3Dom each : setting("jdkToolchain").map(Xpp3Dom::getChildren).orElse(new Xpp3Dom[0])) {
      wanted.put(each.getName(), each.getValue());
    }
    List<Path> javas = new ArrayList<>(besideExecutable());
    javas.addAll(
        javasOf(
            wanted.isEmpty()
                ? Stream.ofNullable(toolchains.getToolchainFromBuildContext("jdk", session))
                : toolchains.getToolchains(session, "jdk", wanted).stream()));
    javas.add(MAVENS);
    return javas;
  }

  private static List<Path> javasOf(Stream<Toolchain> jdks) {
    return jdks.map(jdk -> jdk.findTool("java")).filter(Objects::nonNull).map(Path::of).toList();
  }

  private List<Path> besideExecutable() throws IOException {
    String property = "maven.compiler.executable";
    String executable =
        setting("executable")
            .map(Xpp3Dom::getValue)
            .or(() -> Optional.ofNullable(session.getUserProperties().getProperty(property)))
            .orElse(classes.project().getProperties().getProperty(property));
    if (executable == null) {
      return List.of();
    }
    File javac = classes.project().getBasedir().toPath().resolve(executable).toFile();
    return List.of(javac.getCanonicalFile().toPath().resolveSibling("java"));
  }

  private Optional<Xpp3Dom> setting(String name) {
    String execution = classes.isTests() ? "default-testCompile" : "default-compile";
    return Optional.ofNullable(
            classes
                .project()
                .getGoalConfiguration(
                    "org.apache.maven.plugins", "maven-compiler-plugin", execution, null))
        .map(configuration -> configuration.getChild(name));
  }

  /** Zero if it is not in a JDK. */
  private static int releaseOf(Path java) throws IOException {
    Path file = java.toFile().getCanonicalFile().toPath().resolveSibling("../release");
    Matcher version =
        VERSION.matcher(Files.isRegularFile(file) ? Files.readString(file, ISO_8859_1) : "");
    return version.find() ? Integer.parseInt(version.group(1)) : 0;
  }
}

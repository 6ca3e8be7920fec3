package dev.weft.maven;

import dev.weft.agent.internal.build.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.project.MavenProject;

/** A project's main classes, or its test classes. */
record ClassSet(MavenProject project, boolean isTests) {
  private static final Set<String> MAIN_SCOPES = Set.of("compile", "provided", "runtime", "system");

  Path folder() {
    return isTests ? Path.of(project.getBuild().getTestOutputDirectory()) : mainFolder();
  }

  private Path mainFolder() {
    return Path.of(project.getBuild().getOutputDirectory());
  }

  boolean isEmpty() throws IOException {
    return !hasClasses(folder());
  }

  static boolean hasClasses(Path folderOrJar) throws IOException {
    if (Files.isRegularFile(folderOrJar)) {
      try (ZipFile jar = new ZipFile(folderOrJar.toFile())) {
        return jar.stream().anyMatch(entry -> entry.getName().endsWith(".class"));
      }
    }
    return Files.isDirectory(folderOrJar) && isOrHoldsClass(folderOrJar);
  }

  private static boolean isOrHoldsClass(Path path) throws IOException {
    return Folders.filesIn(path).stream().anyMatch(file -> file.toString().endsWith(".class"));
  }

  /** The dependencies that these classes see when they are compiled or run. */
  List<Artifact> dependencies() {
    return project.getArtifacts().stream()
        .filter(each -> each.getFile() != null && isLoaded(each))
        .filter(each -> isTests || MAIN_SCOPES.contains(each.getScope()))
        .toList();
  }

  /** Maven 4 keeps a modular jar off the class path, since it goes on the module path. */
  private static boolean isLoaded(Artifact dependency) {
    return dependency.getArtifactHandler().isAddedToClasspath()
        || dependency.getType().equals("modular-jar");
  }

  /** What holds the packages: the path itself, or the folder that Maven 4 gives each module. */
  static List<Path> rootsOf(Path folderOrJar) throws IOException {
    if (!Files.isDirectory(folderOrJar)) {
      return List.of(folderOrJar);
    }
    List<Path> modules = new ArrayList<>();
    try (Stream<Path> children = Files.list(folderOrJar)) {
      for (Path child : children.sorted().toList()) {
        if (isModule(child)) {
          modules.add(child);
        } else if (isOrHoldsClass(child) && !child.endsWith("META-INF")) {
          // Beside packages, a module's folder is a resource.
          return List.of(folderOrJar);
        }
      }
    }
    return modules.isEmpty() ? List.of(folderOrJar) : modules;
  }

  /** Tests are patched into their module, whose descriptor is among the main classes. */
  private static boolean isModule(Path folder) {
    Path main = folder.resolve("../../classes").resolve(folder.getFileName());
    return Stream.of(folder, main)
        .anyMatch(each -> Files.exists(each.resolve("module-info.class")));
  }

  List<Path> classPath() {
    return Stream.concat(
            Stream.of(mainFolder()), dependencies().stream().map(each -> each.getFile().toPath()))
        .toList();
  }

  List<Path> sourceFolders() {
    return sourceFoldersOf(project, isTests);
  }

  /** Kotlin's plugin may be given its folder in a way that Maven does not see. */
  static List<Path> sourceFoldersOf(MavenProject project, boolean isTests) {
    List<String> roots =
        isTests ? project.getTestCompileSourceRoots() : project.getCompileSourceRoots();
    return Stream.concat(roots.stream(), Stream.of(isTests ? "src/test/kotlin" : "src/main/kotlin"))
        .map(project.getBasedir().toPath()::resolve)
        .filter(Files::isDirectory)
        .toList();
  }
}

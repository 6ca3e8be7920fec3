package dev.weft.maven;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.toolchain.ToolchainManager;
import org.jspecify.annotations.Nullable;

/** Runs {@code check} in a JVM of its own, since the wiring is the project's code. */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
abstract class AbstractCheckMojo extends ClassesMojo {
  private static final int PATIENCE_SECONDS = 30;

  /** Checks nothing. */
  @Parameter(property = "weft.check.skip", defaultValue = "false")
  private boolean skipCheck;

  /** Options for the JVM that runs the wiring, such as system properties that it reads. */
  @Parameter private List<String> jvmArguments = List.of();

  @Parameter(defaultValue = "${plugin.artifacts}", readonly = true, required = true)
  private List<Artifact> pluginArtifacts;

  @Inject private ToolchainManager toolchains;

  AbstractCheckMojo(boolean isTests) {
    super(isTests);
  }

  abstract @Nullable String wiring();

  /** Whether a dependency's code runs under the wiring, and is checked against it too. */
  abstract boolean isPartOfProgram(Artifact dependency);

  /** Whether a component that nothing has woven yet will be woven as it loads. */
  abstract boolean hasAgent() throws MojoExecutionException;

  @Override
  boolean isSkipped() {
    return skipCheck;
  }

  @Override
  void execute(ClassSet classes) throws IOException, MojoExecutionException, MojoFailureException {
    List<Path> checked = new ArrayList<>(classes.isEmpty() ? List.of() : List.of(classes.folder()));
    List<Artifact> libraries = librariesOf(classes);
    libraries.forEach(library -> checked.add(library.getFile().toPath()));
    if (checked.isEmpty()) {
      getLog().info("No classes in " + classes.folder());
      return;
    }
    try (Uninstrumented originals = new Uninstrumented(session().getAllProjects())) {
      List<Path> roots = rootsOf(checked, originals);
      List<String> arguments = new ArrayList<>(jvmOptions(jvmArguments));
      arguments.addAll(
          List.of("-cp", join(pluginArtifacts.stream().map(each -> each.getFile().toPath()))));
      arguments.addAll(List.of("dev.weft.agent.internal.build.Command", "check"));
      roots.forEach(path -> arguments.add(path.toString()));
      arguments.addAll(
          List.of("--class-path", join(rootsOf(classes.classPath(), originals).stream())));
      arguments.addAll(optionsFor(classes, libraries));

      String java = new ProjectJdk(classes, session(), toolchains).javaFor(roots);
      File folder = classes.project().getBasedir();
      report(new ForkedJvm(java, folder, getLog(), PATIENCE_SECONDS).run(arguments));
    }
  }

  private List<Artifact> librariesOf(ClassSet classes) throws IOException {
    if (wiringName().isEmpty() || classes.project().getPackaging().equals("pom")) {
      return List.of();
    }
    List<Artifact> libraries = new ArrayList<>();
    for (Artifact dependency : classes.dependencies()) {
      if (isPartOfProgram(dependency) && ClassSet.hasClasses(dependency.getFile().toPath())) {
        libraries.add(dependency);
      }
    }
    return libraries;
  }

  private static List<Path> rootsOf(List<Path> paths, Uninstrumented originals) throws IOException {
    List<Path> roots = new ArrayList<>();
    for (Path path : paths) {
      roots.addAll(ClassSet.rootsOf(originals.of(path)));
    }
    return roots;
  }

  private String wiringName() {
    return Objects.requireNonNullElse(wiring(), "").strip();
  }

  static List<String> jvmOptions(List<String> jvmArguments) throws MojoFailureException {
    // Maven gives null for an element that holds an empty property.
    List<String> options =
        jvmArguments.stream().filter(each -> each != null && !each.isBlank()).toList();
    if (jvmArguments.size() == 1 && String.join("", options).matches("(?s).*\\s-[-A-Za-z].*")) {
      throw new MojoFailureException(
          "jvmArguments takes each option in an element of its own, such as <argument>");
    }
    return options;
  }

  private List<String> optionsFor(ClassSet classes, List<Artifact> libraries)
      throws MojoExecutionException {
    List<String> options = new ArrayList<>();
    if (!wiringName().isEmpty()) {
      options.addAll(List.of("--wiring", wiringName()));
    }
    if (!hasAgent()) {
      options.add("--no-agent");
    }
    List<Path> sources = new ArrayList<>(classes.sourceFolders());
    libraries.forEach(library -> sources.addAll(sourceFoldersOf(library)));
    options.addAll(List.of("--source-path", join(sources.stream())));
    return options;
  }

  /** The wiring may print too, or halt the JVM, so the check's own last word is looked for. */
  private void report(ForkedJvm.Outcome outcome) throws MojoFailureException {
    outcome.out().forEach(getLog()::info);
    outcome.err().forEach(outcome.succeeded() ? getLog()::warn : getLog()::error);
    if (outcome.err().stream().anyMatch(line -> line.endsWith("that was not woven"))) {
      getLog().error("Give that class's module the goal weave, or set weft.hasAgent in this one.");
    }
    if (outcome.err().stream().anyMatch(line -> line.contains("UnsupportedClassVersionError"))) {
      getLog()
          .error("Run Maven on the JDK that compiled the classes, or list it in toolchains.xml.");
    }
    Optional<String> verdict =
        (outcome.succeeded() ? outcome.out() : outcome.err())
            .stream()
                .filter(line -> line.matches(".*Checked \\d+ class.*|weft: (?!warning).*"))
                .reduce((earlier, later) -> later);
    if (!outcome.succeeded() || verdict.isEmpty()) {
      throw new MojoFailureException(
          verdict.orElse("The check's JVM ended before the check had finished."));
    }
  }

  private List<Path> sourceFoldersOf(Artifact dependency) {
    return session().getAllProjects().stream()
        .filter(module -> module.getGroupId().equals(dependency.getGroupId()))
        .filter(module -> module.getArtifactId().equals(dependency.getArtifactId()))
        .flatMap(module -> ClassSet.sourceFoldersOf(module, false).stream())
        .toList();
  }

  private static String join(Stream<Path> paths) {
    return paths.map(Path::toString).collect(joining(File.pathSeparator));
  }
}

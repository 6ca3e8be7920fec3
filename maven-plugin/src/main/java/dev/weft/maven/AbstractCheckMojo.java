package dev.weft.maven;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;
import org.jspecify.annotations.Nullable;

/** Runs {@code check} in a JVM of its own, since the wiring is the project's code. */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
abstract class AbstractCheckMojo extends ClassesMojo {
  /** Checks nothing. */
  @Parameter(property = "weft.check.skip", defaultValue = "false")
  private boolean skipCheck;

  /** Options for the JVM that runs the wiring, such as system properties that it reads. */
  @Parameter private List<String> jvmArguments = List.of();

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  private MavenSession session;

  @Parameter(defaultValue = "${plugin.artifacts}", readonly = true, required = true)
  private List<Artifact> pluginArtifacts;

  @Inject private ToolchainManager toolchains;

  AbstractCheckMojo(boolean isTests) {
    super(isTests);
  }

  abstract @Nullable String wiring();

  /** Whether a dependency's code runs under the wiring, and is checked against it too. */
  abstract boolean isPartOfProgram(Artifact dependency);

  @Override
  boolean isSkipped() {
    return skipCheck;
  }

  @Override
  void execute(ClassSet classes) throws IOException, MojoFailureException {
    List<String> arguments = new ArrayList<>(jvmArguments);
    arguments.addAll(
        List.of("-cp", join(pluginArtifacts.stream().map(each -> each.getFile().toPath()))));
    arguments.addAll(List.of("dev.weft.agent.internal.build.Command", "check"));
    arguments.addAll(argumentsFor(classes));

    ForkedJvm.Outcome outcome =
        new ForkedJvm(java(), classes.project().getBasedir()).run(arguments);

    outcome.out().forEach(getLog()::info);
    List<String> errors = outcome.err();
    errors.forEach(outcome.succeeded() ? getLog()::warn : getLog()::error);
    if (!outcome.succeeded()) {
      throw new MojoFailureException(
          errors.isEmpty() ? "The check failed." : errors.get(errors.size() - 1));
    }
  }

  private List<String> argumentsFor(ClassSet classes) {
    List<String> arguments = new ArrayList<>(List.of(classes.folder().toString()));
    List<Path> sources = new ArrayList<>(classes.sourceFolders());
    String wiring = wiring();
    if (wiring != null && !wiring.isBlank()) {
      for (Artifact dependency : classes.dependencies()) {
        // A module of the reactor that has no sources may have no folder either.
        if (isPartOfProgram(dependency) && dependency.getFile().exists()) {
          arguments.add(dependency.getFile().toString());
          sources.addAll(sourceFoldersOf(dependency));
        }
      }
      arguments.addAll(List.of("--wiring", wiring.strip()));
    }
    arguments.addAll(List.of("--class-path", join(classes.classPath().stream())));
    arguments.addAll(List.of("--source-path", join(sources.stream())));
    return arguments;
  }

  private List<Path> sourceFoldersOf(Artifact dependency) {
    return session.getAllProjects().stream()
        .filter(module -> module.getGroupId().equals(dependency.getGroupId()))
        .filter(module -> module.getArtifactId().equals(dependency.getArtifactId()))
        .flatMap(module -> ClassSet.sourceFoldersOf(module, false).stream())
        .toList();
  }

  private String java() {
    Toolchain jdk = toolchains.getToolchainFromBuildContext("jdk", session);
    String java = jdk == null ? null : jdk.findTool("java");
    return java != null ? java : Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  private static String join(Stream<Path> paths) {
    return paths.map(Path::toString).collect(joining(File.pathSeparator));
  }
}

package dev.weft.maven;

import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Fails the build on a mistake in the main classes, or in their wiring. */
@Mojo(
    name = "check",
    defaultPhase = LifecyclePhase.PROCESS_CLASSES,
    requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
    threadSafe = true)
public final class CheckMojo extends AbstractCheckMojo {
  /**
   * A static method that takes a {@code Scope} and only registers, such as {@code
   * com.example.App#configure}. Without one, only what needs no registrations is checked.
   */
  @Parameter(property = "weft.wiring")
  private @Nullable String wiring;

  /**
   * The dependencies whose code is checked against the wiring too, as {@code group:artifact} or
   * {@code group:*}, with commas between them. The word {@code none} names none.
   */
  @Parameter(defaultValue = "${project.groupId}:*")
  private String libraries = "none";

  /**
   * Says that the program runs with the agent, or that its jars are woven later. Otherwise, once
   * the goal {@code weave} has run, the components of its dependencies must be woven too.
   */
  @Parameter(property = "weft.hasAgent", defaultValue = "false")
  private boolean hasAgent;

  public CheckMojo() {
    super(/* isTests= */ false);
  }

  @Override
  @Nullable String wiring() {
    return wiring;
  }

  @Override
  boolean hasAgent() throws MojoExecutionException {
    return hasAgent || !isWoven();
  }

  @Override
  boolean isPartOfProgram(Artifact dependency) {
    String group = dependency.getGroupId();
    return Stream.of(libraries.split(",", -1))
        .map(String::strip)
        .anyMatch(
            each ->
                each.equals(group + ":*") || each.equals(group + ":" + dependency.getArtifactId()));
  }
}

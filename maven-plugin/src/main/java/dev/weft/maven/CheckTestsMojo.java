package dev.weft.maven;

import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Fails the build on a mistake in the test classes. */
@Mojo(
    name = "check-tests",
    defaultPhase = LifecyclePhase.PROCESS_TEST_CLASSES,
    requiresDependencyResolution = ResolutionScope.TEST,
    threadSafe = true)
public final class CheckTestsMojo extends AbstractCheckMojo {
  /** Like {@code wiring}, for a project whose tests all share one. Most make their own scopes. */
  @Parameter(property = "weft.testWiring")
  private @Nullable String testWiring;

  public CheckTestsMojo() {
    super(/* isTests= */ true);
  }

  @Override
  @Nullable String wiring() {
    return testWiring;
  }

  /** Tests can attach it themselves. */
  @Override
  boolean hasAgent() {
    return true;
  }

  @Override
  boolean isPartOfProgram(Artifact dependency) {
    return false;
  }
}

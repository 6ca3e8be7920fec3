package dev.weft.maven;

import java.io.IOException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** A goal that works on a project's main or test classes. */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
abstract class ClassesMojo extends AbstractMojo {
  private static final String WOVEN = "woven";

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  private MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  private MavenSession session;

  @Parameter(defaultValue = "${maven.test.skip}", readonly = true)
  private boolean testsAreSkipped;

  private final boolean isTests;

  ClassesMojo(boolean isTests) {
    this.isTests = isTests;
  }

  abstract boolean isSkipped();

  abstract void execute(ClassSet classes)
      throws IOException, MojoExecutionException, MojoFailureException;

  final MavenSession session() {
    return session;
  }

  /** Tells the module's later goals that its main classes are meant to run without the agent. */
  @SuppressWarnings("unchecked") // Maven's map is raw.
  final void noteWoven() {
    getPluginContext().put(WOVEN, true);
  }

  final boolean isWoven() {
    return getPluginContext().containsKey(WOVEN);
  }

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    ClassSet classes = new ClassSet(project, isTests);
    try {
      if (isSkipped() || (isTests && testsAreSkipped)) {
        getLog().info("Skipped.");
      } else {
        execute(classes);
      }
    } catch (IOException e) {
      throw new MojoExecutionException(String.valueOf(e.getMessage()), e);
    }
  }
}

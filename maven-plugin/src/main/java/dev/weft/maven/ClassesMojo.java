package dev.weft.maven;

import java.io.IOException;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** A goal that works on a project's main or test classes. */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
abstract class ClassesMojo extends AbstractMojo {
  private static final String WEAVE = "weave";

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  private MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  private MavenSession session;

  @Parameter(defaultValue = "${maven.test.skip}", readonly = true)
  private boolean testsAreSkipped;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
  private MojoExecution execution;

  @Inject private LifecycleExecutor lifecycle;

  private final boolean isTests;

  ClassesMojo(boolean isTests) {
    this.isTests = isTests;
  }

  abstract boolean isSkipped();

  abstract void execute(ClassSet classes)
      throws IOException, MojoExecutionException, MojoFailureException;

  /** What is left to do if the goal is switched off. */
  void skip(ClassSet classes) throws IOException {}

  final MavenSession session() {
    return session;
  }

  final Schedule schedule() throws MojoExecutionException {
    return Schedule.around(execution, lifecycle, session);
  }

  /** Whether the module's main classes are meant to run without the agent. */
  final boolean isWoven() throws MojoExecutionException {
    // A build cache may have restored the classes in place of running the goal.
    return getPluginContext().get(WEAVE) instanceof Boolean ran
        ? ran
        : schedule().hasEarlier(WEAVE);
  }

  @Override
  @SuppressWarnings("unchecked") // Maven's map is raw.
  public final void execute() throws MojoExecutionException, MojoFailureException {
    // Of several executions, one that runs is enough.
    if (execution.getGoal().equals(WEAVE) && !Boolean.TRUE.equals(getPluginContext().get(WEAVE))) {
      getPluginContext().put(WEAVE, !isSkipped());
    }
    ClassSet classes = new ClassSet(project, isTests);
    try {
      if (isSkipped() || (isTests && testsAreSkipped)) {
        getLog().info("Skipped.");
        if (isSkipped()) {
          skip(classes);
        }
      } else {
        execute(classes);
      }
    } catch (IOException e) {
      throw new MojoExecutionException(String.valueOf(e.getMessage()), e);
    }
  }
}

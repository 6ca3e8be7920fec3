package dev.weft.maven;

import java.util.List;
import java.util.Optional;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;

/**
 * Weaving belongs to the compile phase, or {@code mvn compile jar:jar} would pack unwoven classes.
 * But Maven orders a phase by the pom, so a compiler may come after it there.
 */
final class CompilePhase {
  private CompilePhase() {}

  /** The last of the other plugins' goals that follow one of Weft's in a compile phase. */
  static Optional<MojoExecution> lastGoalAfter(
      MojoExecution own, LifecycleExecutor lifecycle, MavenSession session)
      throws MojoExecutionException {
    String phase = own.getLifecyclePhase();
    if (!"compile".equals(phase) && !"test-compile".equals(phase)) {
      return Optional.empty();
    }
    return goalsUpTo(phase, lifecycle, session).stream()
        .filter(goal -> phase.equals(goal.getLifecyclePhase()))
        .dropWhile(goal -> !nameOf(goal).equals(nameOf(own)))
        .skip(1)
        .takeWhile(goal -> !goal.getPlugin().equals(own.getPlugin()))
        .reduce((earlier, later) -> later);
  }

  private static List<MojoExecution> goalsUpTo(
      String phase, LifecycleExecutor lifecycle, MavenSession session)
      throws MojoExecutionException {
    try {
      return lifecycle
          .calculateExecutionPlan(session, /* setup= */ false, phase)
          .getMojoExecutions();
    } catch (Exception e) {
      throw new MojoExecutionException("Cannot list the goals of the phase " + phase, e);
    }
  }

  /** The same in every plan of one module. */
  static String nameOf(MojoExecution goal) {
    return goal.getPlugin().getKey() + ":" + goal.getGoal() + "@" + goal.getExecutionId();
  }
}

package dev.weft.maven;

import java.util.List;
import java.util.Optional;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;

/** A module's goals in order, up to the end of the phase in which one of Weft's is running. */
record Schedule(MojoExecution running, List<MojoExecution> goals) {
  static Schedule around(MojoExecution running, LifecycleExecutor lifecycle, MavenSession session)
      throws MojoExecutionException {
    String phase = running.getLifecyclePhase();
    if (phase == null) {
      // It was named on the command line.
      return new Schedule(running, List.of());
    }
    try {
      return new Schedule(
          running,
          lifecycle.calculateExecutionPlan(session, /* setup= */ false, phase).getMojoExecutions());
    } catch (Exception e) {
      throw new MojoExecutionException("Cannot list the goals of the phase " + phase, e);
    }
  }

  /** The same in every schedule of one module. */
  static String nameOf(MojoExecution goal) {
    return goal.getPlugin().getKey() + ":" + goal.getGoal() + "@" + goal.getExecutionId();
  }

  /** The last of the other plugins' goals that follow in this phase, if compilers run in it. */
  Optional<MojoExecution> lastPossibleCompiler() {
    String phase = running.getLifecyclePhase();
    if (!"compile".equals(phase) && !"test-compile".equals(phase)) {
      return Optional.empty();
    }
    return goals.stream()
        .dropWhile(goal -> !isRunning(goal))
        .filter(goal -> !isOfWeft(goal) && phase.equals(goal.getLifecyclePhase()))
        .reduce((earlier, later) -> later);
  }

  boolean hasEarlier(String goalOfWeft) {
    return goals.stream()
        .takeWhile(goal -> !isRunning(goal))
        .anyMatch(goal -> isOfWeft(goal) && goal.getGoal().equals(goalOfWeft));
  }

  private boolean isRunning(MojoExecution goal) {
    return nameOf(goal).equals(nameOf(running));
  }

  private boolean isOfWeft(MojoExecution goal) {
    return goal.getPlugin().equals(running.getPlugin());
  }
}

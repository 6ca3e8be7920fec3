package dev.weft.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.MojoExecution;
import org.junit.jupiter.api.Test;

class ScheduleTest {
  private final MojoExecution javac = goal("javac", "compile", "compile");
  private final MojoExecution kotlinc = goal("kotlinc", "compile", "compile");
  private final MojoExecution weave = goal("weft", "weave", "compile");
  private final MojoExecution check = goal("weft", "check", "compile");

  private static MojoExecution goal(String artifact, String goal, String phase) {
    Plugin plugin = new Plugin();
    plugin.setArtifactId(artifact);
    MojoExecution execution = new MojoExecution(plugin, goal, "default");
    execution.setLifecyclePhase(phase);
    return execution;
  }

  @Test
  void aCompilerMayFollowEvenBehindAnotherGoalOfWeft() {
    assertThat(new Schedule(weave, List.of(weave, javac, check, kotlinc)).lastPossibleCompiler())
        .contains(kotlinc);
    assertThat(new Schedule(weave, List.of(javac, weave, check)).lastPossibleCompiler()).isEmpty();
  }

  @Test
  void noneFollowsInALaterPhase() {
    MojoExecution late = goal("weft", "weave", "process-classes");
    List<MojoExecution> goals =
        List.of(javac, late, goal("jacoco", "instrument", "process-classes"));

    assertThat(new Schedule(late, goals).lastPossibleCompiler()).isEmpty();
  }

  @Test
  void onlyWeftsOwnEarlierGoalCounts() {
    MojoExecution namesake = goal("aspectj", "weave", "compile");

    assertThat(new Schedule(check, List.of(weave, check)).hasEarlier("weave")).isTrue();
    assertThat(new Schedule(check, List.of(namesake, check, weave)).hasEarlier("weave")).isFalse();
  }
}

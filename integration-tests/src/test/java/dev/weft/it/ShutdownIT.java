package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Launch;
import dev.weft.it.harness.OnEachJdk;
import dev.weft.it.harness.Outcome;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShutdownIT {
  @OnEachJdk
  void closeOnShutdownClosesEachValueOnceInOrderHoweverTheProgramEnds(Jdk jdk) {
    Path classes = Fixtures.classes(jdk, "doors");

    for (String ending : List.of("return", "exit")) {
      Outcome run = jdk.java().withAgent().withApplication(classes).run("doors.Shutdown", ending);

      assertThat(run.lines())
          .containsExactly(
              "closed early", "ending", "closed request", "closed server", "closed pool");
      assertThat(run.err()).isEmpty();
    }
  }

  @OnEachJdk
  void anExitDuringACloseNeitherHangsNorCutsItShort(Jdk jdk) {
    Path classes = Fixtures.classes(jdk, "doors");

    for (String exit : List.of("from a child's action", "from another thread")) {
      Outcome run =
          jdk.java().withAgent().withApplication(classes).run("doors.ExitWhileClosing", exit);

      assertThat(run.lines()).as(exit).containsExactly("closed pool");
    }
  }

  @Test
  void anExitThatTheClosingThreadWaitsForHappensInTheEnd() {
    Jdk jdk = Jdk.any();
    Launch launch = jdk.java().withAgent().withApplication(Fixtures.classes(jdk, "doors"));

    Outcome run = launch.run("doors.ExitWhileClosing", "from a thread that an action joins");

    assertThat(run.exitCode()).isEqualTo(3);
  }
}

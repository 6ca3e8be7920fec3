package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Launch;
import dev.weft.it.harness.OnEachJdk;
import java.util.List;

class CloseOrderIT {
  @OnEachJdk
  void aUserClosesFirstWhetherItsConstructorsAreColdOrFolded(Jdk jdk) {
    Launch launch = jdk.java().withAgent().withApplication(Fixtures.classes(jdk, "closing"));

    for (int runs : List.of(1, 2_000)) {
      assertThat(launch.run("closing.HotClose", runs).lines())
          .as("after %d runs", runs)
          .containsExactly("Report", "Archive", "Service", "Outbox", "Writer", "Pool");
    }
  }
}

package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.OnEachJdk;
import dev.weft.it.harness.Outcome;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The packaged order service, launched as {@code examples/run} launches it. */
class ExampleIT {
  @OnEachJdk
  void theOrderServiceAnswersItsRequestsThroughWovenConstructors(Jdk jdk) {
    Outcome run = jdk.java().withAgent("verbose").run("-jar", installedService());

    assertThat(run.lines()).last().isEqualTo("Every answer was right.");
    assertThat(run.err()).contains("woven dev.weft.examples.orders.Order [");
  }

  @OnEachJdk
  void withoutTheAgentItServesNothingAndGivesTheFlag(Jdk jdk) {
    Outcome run = jdk.java().run("-jar", installedService());

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("[NOT_WOVEN] dev.weft.examples.", "-javaagent:weft-agent.jar");
  }

  @Test
  void aVariableSwitchesAPromotionOff() {
    Outcome run = runWith("ORDERS_BULK_ENABLED", "false");

    assertThat(run.out()).contains("80.75");
    assertThat(run.err()).contains("Wrong answer", "72.25");
  }

  @Test
  void aVariableThatTheRecordRefusesStopsTheStart() {
    Outcome run = runWith("ORDERS_DB_POOL_SIZE", "0");

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains("[BAD_SETTING]", "ORDERS_DB_POOL_SIZE", "at least 1");
  }

  private static Outcome runWith(String variable, String value) {
    return Jdk.any()
        .java()
        .withAgent()
        .withVariable(variable, value)
        .run("-jar", installedService());
  }

  private static Path installedService() {
    Path jar = Jars.of("weft-examples");
    Path folder = Folders.fresh("order service");
    for (String part : List.of("lib", "orders.properties")) {
      Folders.copy(jar.resolveSibling(part), folder.resolve(part));
    }
    return Folders.copy(jar, folder.resolve("orders.jar"));
  }
}

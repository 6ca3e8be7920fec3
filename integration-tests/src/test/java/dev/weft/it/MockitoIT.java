package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Launch;
import dev.weft.it.harness.OnEachJdk;
import dev.weft.it.harness.Outcome;

/** Mockito's inline mock maker rewrites the same constructors, before Weft or after it. */
class MockitoIT {
  private static final String MOCKITO_AGENT = "-javaagent:" + Jars.of("mockito-core");

  @OnEachJdk
  void mocksWorkWhenWeftsAgentComesFirst(Jdk jdk) {
    assertBothWork(jdk, jdk.java().withAgent().with(MOCKITO_AGENT), "mock");
  }

  @OnEachJdk
  void mocksWorkWhenMockitosAgentComesFirst(Jdk jdk) {
    assertBothWork(jdk, jdk.java().with(MOCKITO_AGENT).withAgent(), "mock");
  }

  @OnEachJdk
  void mocksWorkWhenWeftAttachesFirst(Jdk jdk) {
    assertBothWork(jdk, jdk.java(), "attach", "mock");
  }

  @OnEachJdk
  void mocksWorkWhenWeftAttachesOverClassesThatAreMockedAlready(Jdk jdk) {
    assertBothWork(jdk, jdk.java(), "mock", "attach");
  }

  private static void assertBothWork(Jdk jdk, Launch launch, String... steps) {
    Outcome run =
        launch
            .with("-XX:TieredStopAtLevel=1")
            .withApplication(Fixtures.classes(jdk, "shop", "mocks"))
            .withAttachJars()
            .withClassPath(Jars.all("mockito-core", "byte-buddy", "objenesis"))
            .run("mocks.Mocks", String.join(",", steps));

    assertThat(run.lines())
        .startsWith("mock: Stub", "mockConstruction: Stub, 2 checkouts")
        .containsSequence(Fixtures.TRADE)
        .endsWith(
            "mockConstruction when hot: Stub, 2 checkouts",
            "spy: York",
            "spy of a class: York",
            "real: York");
  }
}

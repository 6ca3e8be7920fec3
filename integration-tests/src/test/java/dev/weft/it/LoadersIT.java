package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Launch;
import dev.weft.it.harness.OnEachJdk;
import dev.weft.it.harness.Outcome;

class LoadersIT {
  @OnEachJdk
  void aDroppedLoaderIsCollectedWhileThePoolThreadThatUsedItLivesOn(Jdk jdk) {
    Outcome run = host(jdk, jdk.java().withAgent().with("-XX:SoftRefLRUPolicyMSPerMB=0"), "Drop");

    assertThat(run.lines())
        .containsExactly(
            "new in the global scope: true",
            "subclass of the host's component: true",
            "wire in the global scope: true",
            "find in the global scope: true",
            "removed registration: true",
            "child scope: true",
            "scope left open: false",
            "own copy of the API: true");
  }

  @OnEachJdk
  void classesOfOneNameInTwoLoadersAreNeverConfused(Jdk jdk) {
    Outcome run = host(jdk, jdk.java().withAgent(), "Twins");

    assertThat(run.fact("only the other's part"))
        .startsWith("InjectionException [MISSING]")
        .containsPattern("Part is from the loader \\S+, not the loader");
    assertThat(run.fact("both")).isEqualTo("[left of 1 within PT3S, right of 1 within PT3S]");
  }

  @OnEachJdk
  void weavingAsksTheComponentsLoaderForNothing(Jdk jdk) {
    Outcome run = host(jdk, jdk.java().withAgent("verbose"), "Watch");

    assertThat(run.err()).contains("woven plugin.Fork");
    assertThat(run.fact("asked for")).isEqualTo("[plugin.Fork, java.lang.Object]");
  }

  private static Outcome host(Jdk jdk, Launch launch, String main) {
    return launch
        .withApplication(Fixtures.classes(jdk, "loaders", "shop"))
        .run("loaders." + main, Fixtures.only(jdk, "plugin"));
  }
}

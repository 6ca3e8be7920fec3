package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Memo;
import dev.weft.it.harness.OnEachJdk;
import dev.weft.it.harness.Outcome;
import java.nio.file.Path;
import java.util.List;

/** Two web applications that each bundle the API, under one agent. */
class TomcatIT {
  private static final Memo<Jdk, Outcome> RUNS = new Memo<>(TomcatIT::serve);

  @OnEachJdk
  void eachApplicationHasItsOwnGlobalScope(Jdk jdk) {
    assertThat(RUNS.get(jdk).lines())
        .contains(
            "/north/new: [/north, request]",
            "/south/new: [/south, request]",
            "south afterwards: [/south, request]");
  }

  @OnEachJdk
  void scanFindsClassesAndLibrariesInAFolderAndInAPackedWar(Jdk jdk) {
    for (String path : List.of("/north/scan", "/south/scan")) {
      assertThat(RUNS.get(jdk).fact(path))
          .isEqualTo("[books in Bath, posters in Bath, records in Bath]");
    }
  }

  @OnEachJdk
  void anUndeployedApplicationIsCollectedAndTomcatSeesNoLeak(Jdk jdk) {
    assertThat(RUNS.get(jdk).lines()).contains("north collected: true", "south collected: true");
    assertThat(RUNS.get(jdk).err()).doesNotContain("SEVERE", "WARNING");
  }

  private static Outcome serve(Jdk jdk) {
    Path application = Folders.fresh("webapp");
    Path lib = application.resolve("WEB-INF/lib");
    Folders.copy(
        Fixtures.classes(jdk, "webapp", "shop", "catalog"), application.resolve("WEB-INF/classes"));
    Path extras = Folders.pack(Fixtures.only(jdk, "extras"), "extras.jar");
    for (Path jar : List.of(Jars.API, Jars.INJECT, extras)) {
      Folders.copy(jar, lib.resolve(jar.getFileName()));
    }
    return jdk.java()
        .withAgent()
        .with("-XX:TieredStopAtLevel=1", "-XX:SoftRefLRUPolicyMSPerMB=0")
        // What Tomcat's own launch script opens, for its leak detection.
        .with("--add-opens=java.base/java.lang=ALL-UNNAMED")
        .with("--add-opens=java.base/java.io=ALL-UNNAMED")
        .with("--add-opens=java.rmi/sun.rmi.transport=ALL-UNNAMED")
        .withClassPath(List.of(Fixtures.classes(jdk, "tomcat")))
        .withClassPath(Jars.all("tomcat-embed-core", "tomcat-annotations-api"))
        .run("tomcat.Server", application, Folders.pack(application, "south.war"));
  }
}

package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Launch;
import dev.weft.it.harness.Memo;
import dev.weft.it.harness.OnEachJdk;
import dev.weft.it.harness.Outcome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.springframework.boot.loader.tools.Library;
import org.springframework.boot.loader.tools.LibraryScope;
import org.springframework.boot.loader.tools.Repackager;

/**
 * A fat jar made by Spring Boot's own repackager, with the API and some components nested in it.
 */
class SpringBootIT {
  private static final List<Path> SPRING =
      Jars.all(
          "spring-boot",
          "spring-aop",
          "spring-beans",
          "spring-context",
          "spring-core",
          "spring-expression",
          "commons-logging",
          "micrometer-commons",
          "micrometer-observation");

  private static final Memo<Jdk, Path> FAT_JARS =
      new Memo<>(jdk -> fatJar(application(jdk), extras(jdk), Jars.AGENT, Jars.ATTACHER));

  @OnEachJdk
  void aFatJarRunsWithTheAgent(Jdk jdk) {
    assertWorks(quick(jdk).withAgent().run("-jar", FAT_JARS.get(jdk)));
  }

  @OnEachJdk
  void aFatJarAttachesTheAgentThatItBundles(Jdk jdk) {
    assertWorks(quick(jdk).run("-jar", FAT_JARS.get(jdk), "attach"));
  }

  @OnEachJdk
  void aFatJarOfClassesWovenAtBuildTimeNeedsNoAgent(Jdk jdk) {
    Path jar = fatJar(Fixtures.weave(jdk, application(jdk)), Fixtures.weave(jdk, extras(jdk)));

    assertWorks(quick(jdk).run("-jar", jar));
  }

  private static void assertWorks(Outcome run) {
    assertThat(run.lines()).containsSequence(Fixtures.TRADE);
    assertThat(run.fact("scan")).isEqualTo("[books in Bath, posters in Bath, records in Bath]");
    assertThat(run.fact("bean")).isEqualTo("York");
    assertThat(run.err()).doesNotContain("NOT_WOVEN", "[weft]");
  }

  private static Launch quick(Jdk jdk) {
    return jdk.java().with("-XX:TieredStopAtLevel=1");
  }

  private static Path application(Jdk jdk) {
    return Folders.pack(Fixtures.classes(jdk, "boot", "shop", "catalog"), "application.jar");
  }

  private static Path extras(Jdk jdk) {
    return Folders.pack(Fixtures.only(jdk, "extras"), "extras.jar");
  }

  private static Path fatJar(Path application, Path... more) {
    List<Path> libraries = new ArrayList<>(SPRING);
    Collections.addAll(libraries, Jars.API, Jars.INJECT);
    Collections.addAll(libraries, more);
    Repackager repackager = new Repackager(application.toFile());
    repackager.setMainClass("boot.Application");
    try {
      repackager.repackage(
          nest -> {
            for (Path jar : libraries) {
              nest.library(new Library(jar.toFile(), LibraryScope.COMPILE));
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return application;
  }
}

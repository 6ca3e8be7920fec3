package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.BootJars;
import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Launch;
import dev.weft.it.harness.Memo;
import dev.weft.it.harness.OnEachJdk;
import dev.weft.it.harness.Outcome;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** weft-spring as it is deployed: nested in a fat jar, with neither JPA nor servlets beside it. */
class SpringBridgeIT {
  private static final String TIMEOUT = "--shop.timeout=3s";
  private static final List<Path> LIBRARIES =
      Jars.all(
          "weft-api",
          "weft-servlet",
          "weft-spring",
          "jakarta.inject-api",
          "spring-boot",
          "spring-boot-autoconfigure",
          "spring-aop",
          "spring-beans",
          "spring-context",
          "spring-core",
          "spring-expression",
          "commons-logging",
          "micrometer-commons",
          "micrometer-observation");

  private static final Memo<Jdk, Path> CLASSES = new Memo<>(SpringBridgeIT::compile);
  private static final Memo<Jdk, Path> WOVEN =
      new Memo<>(jdk -> fatJar(Fixtures.weave(jdk, application())));

  @Test
  void newGetsBeansAndPropertiesWithTheAgent() {
    assertWorks(quick(Jdk.any()).withAgent().run("-jar", fatJar(application()), TIMEOUT));
  }

  @OnEachJdk
  void newGetsBeansAndPropertiesWhenWovenAtBuildTime(Jdk jdk) {
    assertWorks(quick(jdk).run("-jar", WOVEN.get(Jdk.any()), TIMEOUT));
  }

  @Test
  void aMissingPropertyStopsTheStart() {
    Outcome run = quick(Jdk.any()).run("-jar", WOVEN.get(Jdk.any()));

    assertThat(run.err())
        .contains("APPLICATION FAILED TO START", "shop.timeout", "Order.timeout", "declare a bean")
        .doesNotContain("\tat ");
    assertThat(run.out()).doesNotContain("order:");
  }

  @Test
  void aPropertyThatOnlyRelaxedNamesFindStopsTheStartUntilItIsRespelt() {
    Path jar = WOVEN.get(Jdk.any());

    Outcome relaxed = quick(Jdk.any()).run("-jar", jar, TIMEOUT, "--shop.defaultCurrency=EUR");
    Outcome exact =
        quick(Jdk.any())
            .run("-jar", jar, TIMEOUT, "--shop.default-currency=EUR", "--shop.maxItems=7");

    assertThat(relaxed.err())
        .contains("@Named does not find: \"shop.default-currency\" of bridged.Application$Order");
    assertThat(relaxed.out()).doesNotContain("order:");
    assertThat(exact.fact("order")).contains("in EUR, Limits[maxItems=7]");
  }

  @Test
  void withNeitherWayOfWeavingTheStartSaysSo() {
    Outcome run = quick(Jdk.any()).run("-jar", fatJar(application()), TIMEOUT);

    assertThat(run.err()).contains("[NOT_WOVEN]");
    assertThat(run.out()).doesNotContain("order:");
  }

  @Test
  void checkRaisesNoFalseAlarmForWhatSpringSupplies() {
    Outcome check =
        Jdk.any()
            .toolJvm()
            .run("-jar", Jars.AGENT, "check", "--class-path", Jars.join(LIBRARIES), application());

    assertThat(check.succeeded().out()).contains("no errors");
  }

  private static void assertWorks(Outcome run) {
    assertThat(run.succeeded().fact("order"))
        .isEqualTo("York within PT3S in USD, Limits[maxItems=5], till opened 1");
    assertThat(run.err()).doesNotContain("NOT_WOVEN", "[weft]");
  }

  private static Launch quick(Jdk jdk) {
    return jdk.java().with("-XX:TieredStopAtLevel=1");
  }

  private static Path compile(Jdk jdk) {
    Path sources = Fixtures.SOURCES.resolve("spring");
    return Fixtures.compile(jdk, sources, Fixtures.classes(jdk), LIBRARIES);
  }

  private static Path application() {
    return Folders.pack(CLASSES.get(Jdk.any()), "application.jar");
  }

  private static Path fatJar(Path application) {
    return BootJars.repackage(application, "bridged.Application", LIBRARIES);
  }
}

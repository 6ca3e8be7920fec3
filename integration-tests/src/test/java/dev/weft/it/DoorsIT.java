package dev.weft.it;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Launch;
import dev.weft.it.harness.OnEachJdk;
import dev.weft.it.harness.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Each way of getting classes woven, and what happens with none. */
class DoorsIT {
  @OnEachJdk
  void theAgentFlagInjectsAndPrintsNothingOfItsOwn(Jdk jdk) {
    Outcome run = jdk.java().withAgent().withApplication(shop(jdk)).run("shop.Shop");

    assertThat(run.lines()).isEqualTo(Fixtures.TRADE);
    assertThat(run.err()).isEmpty();
  }

  @OnEachJdk
  void attachingFromSeveralThreadsWeavesLoadedAndLaterComponentsOnce(Jdk jdk) {
    Outcome run = jdk.java().withApplication(shop(jdk)).withAttachJars().run("doors.Attach");

    assertThat(run.lines()).isEqualTo(Fixtures.TRADE);
    assertThat(run.err()).doesNotContain("NOT_WOVEN", "[weft]");
  }

  @OnEachJdk
  void aComponentThatWasRejectedAsUnwovenWorksAfterAttaching(Jdk jdk) {
    Outcome run = jdk.java().withApplication(shop(jdk)).withAttachJars().run("doors.AttachLate");

    assertThat(run.fact("before")).startsWith("InjectionException [NOT_WOVEN]");
    assertThat(run.lines()).endsWith("attach: done", "new: Leeds", "get: Leeds");
  }

  @OnEachJdk
  void aFolderWovenAtBuildTimeNeedsNoAgentAndGetsNoWarning(Jdk jdk) {
    Outcome run = jdk.java().withApplication(Fixtures.weave(jdk, shop(jdk))).run("shop.Shop");

    assertThat(run.lines()).isEqualTo(Fixtures.TRADE);
    assertThat(run.err()).isEmpty();
  }

  @OnEachJdk
  void aComponentThatWasCompiledAgainAfterWeavingIsNamedInAWarning(Jdk jdk) throws IOException {
    Path woven = Fixtures.weave(jdk, shop(jdk));
    Path mention = woven.resolve("doors/MentionsComponent.class");
    FileTime later = FileTime.from(Instant.now().plusSeconds(5));
    Files.setLastModifiedTime(mention, later);
    assertThat(jdk.java().withApplication(woven).run("shop.Shop").err()).isEmpty();
    Path recompiled = woven.resolve("shop/Receipt.class");
    Files.copy(shop(jdk).resolve("shop/Receipt.class"), recompiled, REPLACE_EXISTING);
    Files.setLastModifiedTime(recompiled, later);

    Outcome run = jdk.java().withApplication(woven).run("shop.Shop");

    assertThat(run.err()).contains("[NOT_WOVEN]", "shop.Receipt was compiled after its folder");
  }

  @OnEachJdk
  void aJarWovenAtBuildTimeBehavesTheSameWithAndWithoutTheAgent(Jdk jdk) {
    Path jar = Fixtures.weave(jdk, Folders.pack(shop(jdk), "shop.jar"));

    for (Launch launch : List.of(jdk.java(), jdk.java().withAgent())) {
      Outcome run = launch.withApplication(jar).run("shop.Shop");

      assertThat(run.lines()).isEqualTo(Fixtures.TRADE);
      assertThat(run.err()).isEmpty();
    }
  }

  @OnEachJdk
  void theAgentGivenTwiceAndThenAttachedInjectsOnce(Jdk jdk) {
    Outcome run =
        jdk.java()
            .with("-XX:+DisableAttachMechanism")
            .withAgent()
            .withAgent("verbose")
            .withApplication(shop(jdk))
            .run("doors.Attach");

    assertThat(run.lines()).isEqualTo(Fixtures.TRADE);
    assertThat(run.err()).containsOnlyOnce("woven shop.Checkout");
  }

  @OnEachJdk
  void withNoAgentEveryUseOfAComponentIsNotWovenAndOneWarningIsLogged(Jdk jdk) {
    Outcome run = jdk.java().withApplication(shop(jdk)).run("doors.Unwoven");

    assertThat(run.fact("plain")).isEqualTo("Leeds");
    for (String use : List.of("injected()", "register", "wire", "scan", "validate")) {
      assertThat(run.fact(use))
          .as(use)
          .startsWith("InjectionException [NOT_WOVEN]")
          .contains("-javaagent:");
    }
    assertThat(run.err()).containsOnlyOnce("[NOT_WOVEN]").contains("-javaagent:");
  }

  @OnEachJdk
  void whereAttachingIsDisabledTheErrorGivesTheCauseAndTheFlag(Jdk jdk) {
    for (String flag : List.of("-XX:+DisableAttachMechanism", "-XX:-EnableDynamicAgentLoading")) {
      assertCannotAttach(jdk, jdk.java().with(flag).withAttachJars(), flag);
    }
  }

  @OnEachJdk
  void withoutTheAttachModuleTheErrorGivesTheCauseAndTheFlag(Jdk jdk) {
    for (String modules : List.of("java.se", "java.base")) {
      Launch launch = jdk.java().with("--limit-modules", modules).withAttachJars();

      assertCannotAttach(jdk, launch, "lacks the module");
    }
  }

  @OnEachJdk
  void withoutTheAttachLibraryTheErrorGivesTheCauseAndTheFlag(Jdk jdk) {
    assertCannotAttach(jdk, jdk.java().withClassPath(List.of(Jars.AGENT)), "byte-buddy-agent");
  }

  @OnEachJdk
  void oldVersionsOfAsmAndByteBuddyEarlierOnTheClassPathDoNoHarm(Jdk jdk) {
    List<Path> old =
        Stream.of("old-asm", "old-byte-buddy", "old-byte-buddy-agent").map(Jars::tool).toList();

    for (Launch launch : List.of(jdk.java(), jdk.java().withAgent())) {
      launch.withClassPath(old).withApplication(shop(jdk)).withAttachJars();

      assertThat(launch.run("doors.Attach").lines()).isEqualTo(Fixtures.TRADE);
    }
  }

  private static void assertCannotAttach(Jdk jdk, Launch launch, String cause) {
    assertThat(launch.withApplication(shop(jdk)).run("doors.AttachLate").fact("attach"))
        .startsWith("IllegalStateException Weft could not attach")
        .contains(cause, "-javaagent:" + Jars.AGENT);
  }

  private static Path shop(Jdk jdk) {
    return Fixtures.classes(jdk, "shop", "catalog", "doors");
  }
}

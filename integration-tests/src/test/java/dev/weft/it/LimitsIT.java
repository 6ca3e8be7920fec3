package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Launch;
import dev.weft.it.harness.Memo;
import dev.weft.it.harness.OnEachJdk;
import dev.weft.it.harness.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Each stated limit, at it and past it, in a small heap. */
class LimitsIT {
  private static final List<String> WAYS =
      List.of(
          "lambda factories",
          "constructors",
          "plain fields",
          "injected methods",
          "provider methods",
          "woven fields",
          "lambdas with new",
          "hot woven fields");

  private static final Memo<Jdk, Path> CLASSES = new Memo<>(LimitsIT::compile);
  private static final Memo<Jdk, Outcome> CROWDS =
      new Memo<>(jdk -> small(jdk).run("limits.Crowds"));

  @OnEachJdk
  void aChainOf1024FitsTheDefaultStackAndOneMoreIsAShortTooDeep(Jdk jdk) {
    Outcome run = small(jdk).run("limits.Chains", 1024, 1025);

    assertThat(WAYS)
        .allSatisfy(
            way -> {
              assertThat(run.fact(way + " 1024")).isEqualTo("1024");
              assertThat(run.fact(way + " 1025"))
                  .startsWith(
                      "InjectionException [TOO_DEEP] A chain of dependencies is more than 1024 deep")
                  .hasSizeLessThan(500);
            });
  }

  @OnEachJdk
  void aChainOf1024FitsTheDefaultStackWhenNothingIsCompiled(Jdk jdk) {
    Outcome run = small(jdk).with("-Xint").run("limits.Chains", 1024);

    assertThat(WAYS).allSatisfy(way -> assertThat(run.fact(way + " 1024")).isEqualTo("1024"));
  }

  @OnEachJdk
  void aChainOf1024FactoriesThatCallAllFitsTheDefaultStack(Jdk jdk) {
    Outcome run = small(jdk).with("-Xint").run("limits.CollectingChain");

    assertThat(run.fact("length")).isEqualTo("1024");
  }

  @OnEachJdk
  void aChainOf1024FactoriesThatCallNewFitsTheDefaultStackInAHotProgram(Jdk jdk) {
    Outcome run = small(jdk).with("-Xint").run("limits.HotChain");

    assertThat(run.fact("length")).isEqualTo("1024");
  }

  /** Frames are largest while the first compiler has done some of a link's methods, but not all. */
  @OnEachJdk
  void aChainOf1024FitsTheDefaultStackWhicheverPartIsCompiledFirst(Jdk jdk) {
    for (String part : List.of("limits", "*.scope.", "*.creation.")) {
      Outcome run =
          small(jdk)
              .with("-Xbatch", "-XX:TieredStopAtLevel=3", "-XX:CompileCommand=quiet")
              .with("-XX:CompileCommand=compileonly," + part + "*::*")
              .run("limits.WarmChain");

      assertThat(run.fact("length")).as(part).isEqualTo("1024");
    }
  }

  @OnEachJdk
  void onASmallStackAChainIsTooDeepAndWorksAfterwardsOnALargerOne(Jdk jdk) {
    Outcome run = small(jdk).with("-Xss180k").run("limits.Chains", 1024);

    assertThat(WAYS)
        .allSatisfy(
            way -> {
              assertThat(run.fact(way + " 1024"))
                  .startsWith("InjectionException [TOO_DEEP]")
                  .contains("-Xss");
              assertThat(run.fact(way + " 1024 again")).isEqualTo("1024");
            });
  }

  @OnEachJdk
  void fourThousandFieldsAreInjectedAndFiveThousandAreRefusedByName(Jdk jdk) {
    Outcome run = small(jdk).run("limits.Widths", 4000, 5000);

    assertThat(run.fact("4000")).isEqualTo("4000");
    assertThat(run.fact("5000"))
        .startsWith("InjectionException [UNSUPPORTED]")
        .contains("Wide5000", "65535 bytes");
  }

  @OnEachJdk
  void closedChildrenAndRemovedRegistrationsLeaveNothingBehind(Jdk jdk) {
    assertThat(CROWDS.get(jdk).lines()).contains("children: 1000000", "registrations: 200000");
  }

  @OnEachJdk
  void messagesStayShortHoweverLargeTheirSubject(Jdk jdk) {
    Map.of(
            "long name", "MISSING",
            "many candidates", "AMBIGUOUS",
            "long cycle", "CYCLE",
            "prototype of itself", "CYCLE")
        .forEach(
            (subject, code) -> {
              String message = CROWDS.get(jdk).fact(subject).replace("InjectionException ", "");

              assertThat(message).startsWith("[" + code + "]");
              assertThat(message.lines())
                  .hasSizeLessThan(40)
                  .allMatch(line -> line.length() <= 500);
            });
  }

  @OnEachJdk
  void twentyProblemsArePrintedAndTheRestAreCounted(Jdk jdk) {
    assertThat(CROWDS.get(jdk).fact("20 problems")).contains("\n20) ").doesNotContain("more in");
    assertThat(CROWDS.get(jdk).fact("21 problems"))
        .contains("\n20) ")
        .doesNotContain("\n21) ")
        .endsWith("... and 1 more in problems()");
  }

  private static Launch small(Jdk jdk) {
    return jdk.java().with("-Xmx32m").withAgent().withApplication(CLASSES.get(Jdk.any()));
  }

  private static Path compile(Jdk jdk) {
    Path sources = Folders.fresh("links");
    Folders.write(sources.resolve("Links.java"), LinksSource.withWidths(4000, 5000));
    return Fixtures.compile(jdk, sources, Fixtures.classes(jdk, "limits", "shop"), List.of());
  }
}

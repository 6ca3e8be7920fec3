package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jars;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Launch;
import dev.weft.it.harness.OnEachJdk;
import dev.weft.it.harness.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.IClassCoverage;
import org.jacoco.core.analysis.ICounter;
import org.jacoco.core.tools.ExecFileLoader;

/** Coverage is that of the source: the woven code neither adds to it nor spoils it. */
class JacocoIT {
  private final Path record = Folders.fresh("coverage").resolve("jacoco.exec");
  private final String jacoco =
      "-javaagent:" + Jars.tool("org.jacoco.agent") + "=destfile=" + record;

  @OnEachJdk
  void jacocoBeforeWeft(Jdk jdk) throws IOException {
    assertInjectsAndCovers(jdk, jdk.java().with(jacoco).withAgent(), "coverage.Discount");
  }

  @OnEachJdk
  void jacocoAfterWeft(Jdk jdk) throws IOException {
    assertInjectsAndCovers(jdk, jdk.java().withAgent().with(jacoco), "coverage.Discount");
  }

  @OnEachJdk
  void weftAttachedOverClassesThatJacocoHasInstrumented(Jdk jdk) throws IOException {
    assertInjectsAndCovers(jdk, jdk.java().with(jacoco).withAttachJars(), "coverage.AttachFirst");
  }

  private void assertInjectsAndCovers(Jdk jdk, Launch launch, String main) throws IOException {
    Path classes = Fixtures.classes(jdk, "shop", "coverage");

    Outcome run = launch.withApplication(classes).run(main);

    assertThat(run.lines()).containsSequence(Fixtures.TRADE).endsWith("percent: 10");
    assertThat(run.err()).doesNotContain("[weft]", "Exception");
    IClassCoverage discount = coverageOf(classes.resolve("coverage/Discount.class"));
    assertThat(figure(discount.getLineCounter())).isEqualTo("7 of 9");
    assertThat(figure(discount.getBranchCounter())).isEqualTo("2 of 4");
    IClassCoverage checkout = coverageOf(classes.resolve("shop/Checkout.class"));
    assertThat(checkout.getInstructionCounter().getCoveredRatio()).isEqualTo(1.0);
  }

  private IClassCoverage coverageOf(Path classFile) throws IOException {
    ExecFileLoader recorded = new ExecFileLoader();
    recorded.load(record.toFile());
    CoverageBuilder coverage = new CoverageBuilder();
    new Analyzer(recorded.getExecutionDataStore(), coverage).analyzeAll(classFile.toFile());
    return coverage.getClasses().iterator().next();
  }

  private static String figure(ICounter counter) {
    return counter.getCoveredCount() + " of " + counter.getTotalCount();
  }
}

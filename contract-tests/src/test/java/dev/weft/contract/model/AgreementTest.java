package dev.weft.contract.model;

import dev.weft.Lifetime;
import dev.weft.contract.Depths;
import dev.weft.contract.model.Catalogue.Blueprint;
import dev.weft.contract.model.Want.Mark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;
import net.jqwik.api.lifecycle.BeforeContainer;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

class AgreementTest {
  private static final List<String> OUTCOMES =
      List.of(
          "leaf",
          "dependency",
          "several",
          "MISSING",
          "AMBIGUOUS",
          "CYCLE",
          "CAPTIVE",
          "validate passes",
          "validate MISSING",
          "validate AMBIGUOUS",
          "validate CYCLE",
          "validate CAPTIVE");

  @BeforeContainer
  static void compileTheCatalogue() throws IOException, ReflectiveOperationException {
    Catalogue.build(Path.of("target", "catalogue"));
  }

  @Property(tries = 400, seed = "20261221", edgeCases = EdgeCasesMode.NONE)
  @StatisticsReport(onFailureOnly = true)
  void getNewWireAndValidateAgreeWithTheModel(
      @ForAll("programs") List<Step> program, @ForAll("depths") int depth) {
    Trial trial = new Trial();
    Depths.runAt(depth, () -> program.forEach(trial::take));

    for (String outcome : OUTCOMES) {
      Statistics.label(outcome)
          .collect(trial.outcomes.contains(outcome))
          .coverage(coverage -> coverage.check(true).percentage(share -> share >= 3));
    }
  }

  /** Deep in a chain, a scope creates dependencies in a loop, and that must not show. */
  @Provide
  Arbitrary<Integer> depths() {
    return Arbitraries.frequency(Tuple.of(7, 0), Tuple.of(1, 130));
  }

  @Provide
  Arbitrary<List<Step>> programs() {
    Arbitrary<Integer> positions = Arbitraries.of(IntStream.range(0, 12).boxed().toList());
    Arbitrary<Integer> points =
        Arbitraries.of(IntStream.range(0, Catalogue.PLAIN.size()).boxed().toList());
    Arbitrary<Blueprint> blueprints =
        Arbitraries.oneOf(
            Arbitraries.of(Catalogue.LEAVES),
            Arbitraries.of(Catalogue.LEAVES),
            Arbitraries.of(Catalogue.COMPONENTS),
            Arbitraries.of(Catalogue.PLAIN));
    Arbitrary<Step> register =
        Combinators.combine(
                positions,
                blueprints,
                Arbitraries.of(Step.How.class),
                Arbitraries.frequency(
                    Tuple.of(3, Mark.NONE),
                    Tuple.of(2, Mark.A),
                    Tuple.of(1, Mark.B),
                    Tuple.of(1, Mark.TIER)),
                Arbitraries.frequency(Tuple.of(3, 0), Tuple.of(1, -1), Tuple.of(1, 1)),
                Arbitraries.of(Lifetime.class),
                Arbitraries.frequency(Tuple.of(7, false), Tuple.of(1, true)))
            .as(Step.Register::new);
    Arbitrary<Step> ask = Combinators.combine(positions, points, positions).as(Step.Ask::new);
    Arbitrary<Step> open = positions.map(Step.OpenChild::new);
    Arbitrary<Step> remove = positions.map(Step.Remove::new);
    return Arbitraries.frequencyOf(
            Tuple.of(10, register), Tuple.of(6, ask), Tuple.of(1, open), Tuple.of(1, remove))
        .list()
        .ofMaxSize(80)
        .withSizeDistribution(RandomDistribution.uniform());
  }
}

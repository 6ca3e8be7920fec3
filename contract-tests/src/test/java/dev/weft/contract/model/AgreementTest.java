package dev.weft.contract.model;

import dev.weft.Lifetime;
import dev.weft.Scope;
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
          "validate CAPTIVE",
          "decorated",
          "on demand",
          "switched on",
          "switched by a child",
          "update kept",
          "update undone");

  @BeforeContainer
  static void compileTheCatalogue() throws IOException, ReflectiveOperationException {
    Catalogue.build(Path.of("target", "catalogue"));
  }

  @Property(tries = 400, seed = "20261221", edgeCases = EdgeCasesMode.NONE)
  @StatisticsReport(onFailureOnly = true)
  void getNewWireAndValidateAgreeWithTheModel(
      @ForAll("programs") List<Step> program, @ForAll("depths") int depth) {
    Trial trial = new Trial(Scope.create());
    Depths.runAt(depth, () -> program.forEach(trial::take));
    cover(OUTCOMES, trial);
  }

  /** Under the global scope, since constructors are folded only for its tree. */
  @Property(tries = 60, seed = "20261223", edgeCases = EdgeCasesMode.NONE)
  @StatisticsReport(onFailureOnly = true)
  void hotCodeAndSharedLayoutsAgreeWithTheModel(@ForAll("hotPrograms") List<Step> program) {
    try (Scope root = Scope.global().child()) {
      Trial trial = new Trial(root);
      program.forEach(trial::take);
      cover(
          List.of(
              "hot",
              "served",
              "decorated",
              "several",
              "AMBIGUOUS",
              "switched on",
              "switched by a child"),
          trial);
    }
  }

  private static void cover(List<String> outcomes, Trial trial) {
    for (String outcome : outcomes) {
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
    return programsOf(steps());
  }

  @Provide
  Arbitrary<List<Step>> hotPrograms() {
    Arbitrary<Step> serve =
        Combinators.combine(
                registrations().list().ofMaxSize(3).uniqueElements(Step.Register::blueprint),
                Arbitraries.oneOf(
                    Arbitraries.just(List.<Step.SetProfiles>of()), settings().list().ofSize(2)),
                asks())
            .as(Step.Serve::new);
    return programsOf(
        Arbitraries.frequencyOf(
            Tuple.of(8, steps()), Tuple.of(1, asks().map(Step.Heat::new)), Tuple.of(1, serve)));
  }

  private static Arbitrary<List<Step>> programsOf(Arbitrary<Step> steps) {
    return steps.list().ofMaxSize(80).withSizeDistribution(RandomDistribution.uniform());
  }

  private static Arbitrary<Integer> positions() {
    return Arbitraries.of(IntStream.range(0, 12).boxed().toList());
  }

  private static Arbitrary<Step.Ask> asks() {
    Arbitrary<Integer> points =
        Arbitraries.of(IntStream.range(0, Catalogue.PLAIN.size()).boxed().toList());
    return Combinators.combine(positions(), points, positions()).as(Step.Ask::new);
  }

  private static Arbitrary<Step.Register> registrations() {
    Arbitrary<Blueprint> blueprints =
        Arbitraries.oneOf(
            Arbitraries.of(Catalogue.LEAVES),
            Arbitraries.of(Catalogue.LEAVES),
            Arbitraries.of(Catalogue.COMPONENTS),
            Arbitraries.of(Catalogue.PLAIN));
    return Combinators.combine(
            positions(),
            blueprints,
            Arbitraries.of(Step.How.class),
            Arbitraries.frequency(
                Tuple.of(3, Mark.NONE),
                Tuple.of(2, Mark.A),
                Tuple.of(1, Mark.B),
                Tuple.of(1, Mark.TIER)),
            Arbitraries.frequency(Tuple.of(3, 0), Tuple.of(1, -1), Tuple.of(1, 1)),
            Arbitraries.of(Lifetime.class),
            Arbitraries.frequencyOf(
                Tuple.of(2, Arbitraries.just(List.<String>of())), Tuple.of(1, profiles())),
            Arbitraries.frequency(Tuple.of(7, false), Tuple.of(1, true)))
        .as(Step.Register::new);
  }

  private static Arbitrary<List<String>> profiles() {
    return Arbitraries.of(
        List.of(List.of(), List.of("eu"), List.of("prod"), List.of("prod", "eu")));
  }

  private static Arbitrary<Step.SetProfiles> settings() {
    return Combinators.combine(positions(), profiles(), Arbitraries.of(0, 0, -1, 1))
        .as(Step.SetProfiles::new);
  }

  private static Arbitrary<Step> changes() {
    Arbitrary<Want.Kind> types = Arbitraries.of(Want.Kind.offerable());
    Arbitrary<Step> expect =
        Combinators.combine(positions(), types, Arbitraries.of(Mark.NONE, Mark.A))
            .as(Step.Expect::new);
    Arbitrary<Step> decorate =
        Combinators.combine(positions(), types, Arbitraries.of(Mark.NONE, Mark.A, Mark.ANY))
            .as(Step.Decorate::new);
    return Arbitraries.frequencyOf(
        Tuple.of(20, registrations().map(Step.class::cast)),
        Tuple.of(2, positions().map(Step.Remove::new)),
        Tuple.of(2, expect),
        Tuple.of(4, settings().map(Step.class::cast)),
        Tuple.of(1, decorate),
        Tuple.of(1, positions().map(Step.CreateOnDemand::new)));
  }

  private static Arbitrary<Step> steps() {
    Arbitrary<Step> update =
        Combinators.combine(positions(), changes().list().ofMaxSize(4), Arbitraries.of(true, false))
            .as(Step.Update::new);
    return Arbitraries.frequencyOf(
        Tuple.of(12, changes()),
        Tuple.of(7, asks().map(Step.class::cast)),
        Tuple.of(1, positions().map(Step.OpenChild::new)),
        Tuple.of(1, update));
  }
}

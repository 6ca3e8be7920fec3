package dev.weft.benchmarks.micro;

import static java.util.Objects.requireNonNull;

import dev.weft.benchmarks.report.Figure;
import dev.weft.benchmarks.report.Unit;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks and reads their figures. */
public final class MicroBenchmarks {
  private static final List<Class<?>> WORKS =
      List.of(
          NewObject.class,
          NewWithOwnValue.class,
          NewOnTwoThreads.class,
          NewBesideRequests.class,
          GetSingleton.class,
          PrototypeGraph.class,
          OneRequest.class,
          RequestsOnTwoThreads.class,
          RequestWithTransaction.class,
          InterceptedCall.class,
          CaughtMissing.class);
  private static final int ROUNDS = 5;

  private MicroBenchmarks() {}

  public static List<Figure> run() throws RunnerException {
    List<Figure> figures = new ArrayList<>();
    for (Class<?> work : WORKS) {
      // Entrants take turns, a JVM each, so that a slow minute of the machine hits them alike.
      for (int round = 0; round < ROUNDS; round++) {
        for (Class<?> entrant : work.getDeclaredClasses()) {
          if (entrant.isAnnotationPresent(Title.class)) {
            System.err.println(titleOf(work) + ": " + titleOf(entrant));
            figures.addAll(measure(work, entrant));
          }
        }
      }
    }
    return figures;
  }

  private static List<Figure> measure(Class<?> work, Class<?> entrant) throws RunnerException {
    RunResult run =
        new Runner(
                new OptionsBuilder()
                    .include("^" + entrant.getCanonicalName() + "\\.run$")
                    .forks(1)
                    .addProfiler(GCProfiler.class)
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .runSingle();
    List<Figure> figures = new ArrayList<>();
    for (IterationResult iteration : run.getAggregatedResult().getIterationResults()) {
      // One figure for each thread, since each core has slow spells of its own.
      for (Result<?> thread : iteration.getRawPrimaryResults()) {
        figures.add(
            new Figure(titleOf(work), titleOf(entrant), Unit.NANOSECONDS, thread.getScore()));
      }
      double bytes =
          requireNonNull(iteration.getSecondaryResults().get("gc.alloc.rate.norm")).getScore();
      figures.add(new Figure(titleOf(work), titleOf(entrant), Unit.BYTES, bytes));
    }
    return figures;
  }

  private static String titleOf(Class<?> type) {
    return requireNonNull(type.getAnnotation(Title.class)).value();
  }
}

package dev.weft.benchmarks.process;

import dev.weft.benchmarks.report.Figure;
import dev.weft.benchmarks.report.Unit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Launches programs in turns, so that a slow minute of the machine hits them alike. */
final class Race {
  private record Entrant(String name, Program program, List<String> flags) {}

  private final String work;
  private final String expectedOutput;
  private final List<Entrant> entrants = new ArrayList<>();

  Race(String work, String expectedOutput) {
    this.work = work;
    this.expectedOutput = expectedOutput;
  }

  Race enter(String name, Program program, String... flags) {
    entrants.add(new Entrant(name, program, List.of(flags)));
    return this;
  }

  List<Figure> run(int rounds) throws IOException, InterruptedException {
    System.err.println(work);
    List<Figure> figures = new ArrayList<>();
    for (int round = 0; round <= rounds; round++) {
      for (Entrant entrant : entrants) {
        Program.Run run = entrant.program().run(entrant.flags());
        if (!run.output().equals(expectedOutput)) {
          throw new IllegalStateException(
              entrant.name() + " printed " + run.output() + ", not " + expectedOutput);
        }
        // Round 0 fills the file cache.
        if (round > 0) {
          figures.add(new Figure(work, entrant.name(), Unit.MILLISECONDS, run.millis()));
        }
      }
    }
    return figures;
  }
}

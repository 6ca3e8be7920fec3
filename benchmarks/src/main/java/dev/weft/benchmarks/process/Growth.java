package dev.weft.benchmarks.process;

import dev.weft.benchmarks.report.Figure;
import dev.weft.benchmarks.report.Unit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** How the time and the retained heap of registering, validating and starting grow with size. */
public final class Growth {
  private static final int ROUNDS = 9;

  /** The classes are loaded first, so that the figures are the scope's. */
  private static final String MEASURE =
      """
      Class<?>[] classes = new Class<?>[%d];
      for (int i = 0; i < classes.length; i++) {
        classes[i] = Class.forName("app.S".concat(Integer.toString(i)));
      }
      long before = Heap.used();
      long start = System.nanoTime();
      dev.weft.Scope app = dev.weft.Scope.global();
      for (Class<?> type : classes) {
        app.register(type);
      }
      app.start();
      System.out.println(System.nanoTime() - start);
      System.out.println(Heap.used() - before);
      if (Count.created != classes.length) throw new AssertionError("Not all were started");
      S0 s0 = app.get(S0.class);
      """;

  private static final String HEAP =
      """
      class Heap {
        static long used() {
          System.gc();
          return java.lang.management.ManagementFactory.getMemoryMXBean()
              .getHeapMemoryUsage().getUsed();
        }
      }
      """;

  private Growth() {}

  public static List<Figure> run() throws IOException, InterruptedException {
    List<Figure> figures = new ArrayList<>(measure(new Singletons(1000)));
    figures.addAll(measure(new Singletons(10_000)));
    return figures;
  }

  private static List<Figure> measure(Singletons graph) throws IOException, InterruptedException {
    String work = "Register, validate and start";
    String entrant = String.format(Locale.ROOT, "%,d components", graph.size());
    System.err.println(work + ": " + entrant);
    Map<String, String> sources = graph.withFields("eager = true", MEASURE.formatted(graph.size()));
    sources.put("Heap", HEAP);
    Program program = Program.compile("growth-" + graph.size(), sources, Startup.WEFT_JARS, "");
    List<Figure> figures = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      List<String> lines = program.run(List.of(Agents.WEFT)).output().lines().toList();
      if (!lines.get(2).equals(graph.expectedOutput())) {
        throw new IllegalStateException(entrant + " printed " + lines.get(2));
      }
      figures.add(new Figure(work, entrant, Unit.MILLISECONDS, Long.parseLong(lines.get(0)) / 1e6));
      figures.add(new Figure(work, entrant, Unit.KILOBYTES, Long.parseLong(lines.get(1)) / 1e3));
    }
    return figures;
  }
}

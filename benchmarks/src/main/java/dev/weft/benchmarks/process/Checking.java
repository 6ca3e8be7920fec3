package dev.weft.benchmarks.process;

import dev.weft.benchmarks.report.Figure;
import dev.weft.benchmarks.report.Unit;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** How the time and the memory of {@code check} grow, if each component has a new and a get. */
public final class Checking {
  private static final String WORK = "Whole process, check";
  private static final int ROUNDS = 5;
  private static final int USES_PER_CLASS = 100;

  /** A heap that starts small grows only as live objects demand, so its peak means something. */
  private static final List<String> TIGHT_HEAP = List.of("-XX:+UseSerialGC", "-Xms8m");

  /** Runs the command, and prints the peaks of the heap, the classes and the code, summed. */
  private static final String MAIN =
      """
      public class Main {
        public static void main(String[] arguments) {
          dev.weft.agent.internal.build.Command.run(
              java.util.List.of(arguments), System.out, System.out);
          System.out.println(
              java.lang.management.ManagementFactory.getMemoryPoolMXBeans().stream()
                  .mapToLong(pool -> pool.getPeakUsage().getUsed())
                  .sum());
        }
      }
      """;

  private Checking() {}

  public static List<Figure> run() throws IOException, InterruptedException {
    List<Figure> figures = new ArrayList<>(measure(new Singletons(1000)));
    figures.addAll(measure(new Singletons(10_000)));
    return figures;
  }

  private static List<Figure> measure(Singletons graph) throws IOException, InterruptedException {
    String entrant = String.format(Locale.ROOT, "%,d components", graph.size());
    System.err.println(WORK + ": " + entrant);
    Map<String, String> sources = sourcesOf(graph);
    Program program = Program.compile("check-" + graph.size(), sources, List.of("weft-agent"), "");
    List<String> libraries =
        Startup.WEFT_JARS.stream().map(Program::library).map(Path::toString).toList();
    String[] command = {
      "check",
      "--wiring",
      "app.Wiring#configure",
      "--class-path",
      String.join(File.pathSeparator, libraries),
      program.jar().toString()
    };
    String summary =
        "Checked " + sources.size() + " classes against app.Wiring#configure: no errors.";

    List<Figure> figures = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      Program.Run timed = program.run(List.of(), command);
      Program.Run weighed = program.run(TIGHT_HEAP, command);
      if (!timed.output().startsWith(summary) || !weighed.output().startsWith(summary)) {
        throw new IllegalStateException(entrant + " printed " + timed.output() + weighed.output());
      }
      long bytes = Long.parseLong(weighed.output().substring(summary.length()).strip());
      figures.add(new Figure(WORK, entrant, Unit.MILLISECONDS, timed.millis()));
      figures.add(new Figure(WORK, entrant, Unit.KILOBYTES, bytes / 1e3));
    }
    return figures;
  }

  private static Map<String, String> sourcesOf(Singletons graph) {
    Map<String, String> sources = graph.withFields("", "");
    sources.put("Main", MAIN);
    sources.put(
        "Wiring",
        "class Wiring { static void configure(dev.weft.Scope app) { app.scan(\"app\"); } }");
    List<String> uses =
        graph
            .eachClass(
                "int use#(dev.weft.Scope s) { return new S#().size() + s.get(S#.class).size(); }",
                "\n")
            .lines()
            .toList();
    for (int first = 0; first < uses.size(); first += USES_PER_CLASS) {
      String methods = String.join("\n", uses.subList(first, first + USES_PER_CLASS));
      sources.put("Uses" + first, "class Uses" + first + " {" + methods + "}");
    }
    return sources;
  }
}

package dev.weft.benchmarks;

import dev.weft.benchmarks.micro.MicroBenchmarks;
import dev.weft.benchmarks.process.Checking;
import dev.weft.benchmarks.process.Growth;
import dev.weft.benchmarks.process.JarSizes;
import dev.weft.benchmarks.process.Loading;
import dev.weft.benchmarks.process.Startup;
import dev.weft.benchmarks.report.Chart;
import dev.weft.benchmarks.report.Figure;
import dev.weft.benchmarks.report.Results;
import dev.weft.benchmarks.report.Tables;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** The command line of the benchmarks. It runs in {@code benchmarks/target}. */
public final class Main {
  private static final String USAGE =
      """
      Usage: benchmarks/run [SUITE...]
      Runs the named suites, or all, and writes a table and a chart to benchmarks/target.
        micro    new, get, prototypes and requests, under JMH
        startup  whole processes with 100 and 1,000 singletons
        loading  the agent's cost for unrelated classes
        growth   1,000 against 10,000 components
        check    the command check, on as many
        jars     the sizes of the jars
      """;

  private Main() {}

  public static void main(String[] arguments) throws Exception {
    Map<String, Callable<List<Figure>>> suites = new LinkedHashMap<>();
    suites.put("micro", MicroBenchmarks::run);
    suites.put("startup", Startup::run);
    suites.put("loading", Loading::run);
    suites.put("growth", Growth::run);
    suites.put("check", Checking::run);
    suites.put("jars", JarSizes::run);

    List<String> chosen = List.of(arguments);
    if (chosen.contains("--help")) {
      System.out.print(USAGE);
      return;
    }
    for (String name : chosen) {
      if (!suites.containsKey(name)) {
        System.err.print("Unknown suite " + name + "\n" + USAGE);
        System.exit(2);
      }
    }
    List<Figure> figures = new ArrayList<>();
    for (Map.Entry<String, Callable<List<Figure>>> suite : suites.entrySet()) {
      if (chosen.isEmpty() || chosen.contains(suite.getKey())) {
        figures.addAll(suite.getValue().call());
      }
    }
    write(new Results(figures));
  }

  private static void write(Results results) throws Exception {
    int jdk = Runtime.version().feature();
    String tables = Tables.of(results);
    String heading = "Time on JDK " + jdk + ". Shorter is better; a broken bar is cut short.";
    Path table = Files.writeString(Path.of("results-jdk" + jdk + ".md"), tables);
    Path chart =
        Files.writeString(Path.of("results-jdk" + jdk + ".svg"), Chart.of(results, heading));
    System.out.print(tables);
    System.err.println("Wrote " + table.toAbsolutePath() + " and " + chart.getFileName());
  }
}

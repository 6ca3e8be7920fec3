package dev.weft.benchmarks.process;

import dev.weft.benchmarks.report.Figure;
import dev.weft.benchmarks.report.Unit;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/** The sizes of the jars that a program needs. */
public final class JarSizes {
  private JarSizes() {}

  public static List<Figure> run() throws IOException {
    List<Figure> figures = new ArrayList<>();
    for (String artifact : List.of("weft-api", "weft-agent")) {
      double size = Files.size(Program.library(artifact)) / 1e3;
      figures.add(new Figure("Size of the jars", artifact + ".jar", Unit.KILOBYTES, size));
    }
    return figures;
  }
}

package dev.weft.benchmarks.process;

import dev.weft.benchmarks.report.Figure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** What the agent costs a program that has no component. The classes are the peers' own. */
public final class Loading {
  private static final int CLASSES = 10_000;
  private static final int ROUNDS = 31;

  private static final String MAIN =
      """
      import java.nio.file.*;
      public class Main {
        public static void main(String[] arguments) throws Exception {
          int loaded = 0;
          for (String name : Files.readAllLines(Path.of("%s"))) {
            try {
              Class.forName(name, false, Main.class.getClassLoader());
              if (++loaded == %d) break;
            } catch (LinkageError needsAnAbsentLibrary) {
            }
          }
          System.out.println(loaded);
        }
      }
      """;

  private Loading() {}

  public static List<Figure> run() throws IOException, InterruptedException {
    List<Path> jars =
        Program.allLibraries().stream()
            .filter(jar -> !jar.getFileName().toString().startsWith("weft-"))
            .toList();
    Path names = Files.write(Path.of("unrelated-classes.txt"), classesIn(jars));
    Map<String, String> sources = Map.of("Main", MAIN.formatted(names, CLASSES));
    Program program = new Program(Program.compile("loading", sources, List.of(), "").jar(), jars);
    return new Race("Whole process, loading 10,000 unrelated classes", "" + CLASSES)
        .enter("No agent", program)
        .enter("An agent that does nothing", program, Agents.idle())
        .enter("Weft, agent", program, Agents.WEFT)
        .run(ROUNDS);
  }

  private static List<String> classesIn(List<Path> jars) throws IOException {
    List<String> names = new ArrayList<>();
    for (Path jar : jars) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        zip.stream()
            .map(ZipEntry::getName)
            .filter(name -> name.endsWith(".class") && !name.contains("-"))
            .forEach(name -> names.add(name.replaceFirst("\\.class$", "").replace('/', '.')));
      }
    }
    return names.stream().distinct().toList();
  }
}

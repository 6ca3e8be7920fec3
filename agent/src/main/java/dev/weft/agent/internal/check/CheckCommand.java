package dev.weft.agent.internal.check;

import dev.weft.agent.internal.build.Checker;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the arguments of {@code check}, and prints its result. */
public final class CheckCommand implements Checker {
  private static final String WIRING = "--wiring";
  private static final String CLASS_PATH = "--class-path";
  private static final String SOURCE_PATH = "--source-path";
  private static final String NO_AGENT = "--no-agent";
  private static final int MOST_PRINTED = 100;

  @Override
  public boolean check(List<String> arguments, PrintStream out, PrintStream err)
      throws IOException {
    return run(parse(arguments), out, err);
  }

  @Override
  public List<String> refusals(Path classes, List<Path> sourceFolders) throws IOException {
    return new Check(List.of(classes), List.of(), sourceFolders, null, true)
        .refusals().stream().map(Check.Diagnostic::toString).toList();
  }

  private static Check parse(List<String> arguments) throws IOException {
    Map<String, String> options = new HashMap<>();
    List<Path> paths = new ArrayList<>();
    for (Deque<String> rest = new ArrayDeque<>(arguments); !rest.isEmpty(); ) {
      String argument = rest.pop();
      if (Set.of(WIRING, CLASS_PATH, SOURCE_PATH).contains(argument)) {
        if (rest.isEmpty() || options.put(argument, rest.pop()) != null) {
          throw new IllegalArgumentException(argument + " takes one value, once");
        }
      } else if (argument.equals(NO_AGENT)) {
        options.put(NO_AGENT, "");
      } else if (argument.isEmpty() || argument.startsWith("-")) {
        throw new IllegalArgumentException('"' + argument + "\" is neither a path nor an option");
      } else {
        paths.add(Path.of(argument));
      }
    }
    String wiring = options.get(WIRING);
    if (wiring != null && !wiring.matches("[^#]+#[^#]+")) {
      throw new IllegalArgumentException(
          WIRING + " takes a class and a method, such as com.example.App#configure");
    }
    if (paths.isEmpty()) {
      throw new IllegalArgumentException("check needs at least one folder or jar");
    }
    return new Check(
        paths,
        split(options.getOrDefault(CLASS_PATH, "")),
        split(options.getOrDefault(SOURCE_PATH, "")),
        wiring,
        !options.containsKey(NO_AGENT));
  }

  /** As for {@code java}, an entry such as {@code lib/*} stands for the jars of a folder. */
  private static List<Path> split(String searchPath) throws IOException {
    List<Path> entries = new ArrayList<>();
    for (String entry : searchPath.split(File.pathSeparator, -1)) {
      if (entry.equals("*") || entry.endsWith("/*") || entry.endsWith(File.separator + "*")) {
        entries.addAll(jarsIn(Path.of(entry.substring(0, entry.length() - 1))));
      } else if (!entry.isEmpty()) {
        entries.add(Path.of(entry));
      }
    }
    return entries;
  }

  private static List<Path> jarsIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      return files
          .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
          .sorted()
          .toList();
    }
  }

  private static boolean run(Check check, PrintStream out, PrintStream err) throws IOException {
    // A build tool may name folders that a module lacks, so one that exists is enough.
    if (!check.sourcePath().isEmpty()
        && check.sourcePath().stream().noneMatch(Files::isDirectory)) {
      err.println(
          "weft: warning: no entry of " + SOURCE_PATH + " is a folder: " + check.sourcePath());
    }
    Check.Result result = runToTheEnd(check, err);
    for (String warning : result.warnings()) {
      err.println("weft: warning: " + warning);
    }
    int count = result.diagnostics().size();
    result.diagnostics().stream().limit(MOST_PRINTED).forEach(err::println);
    String summary =
        "Checked %s %s%s: %s%s%s."
            .formatted(
                result.classes(),
                result.classes() == 1 ? "class" : "classes",
                check.wiring() == null ? " without a wiring" : " against " + check.wiring(),
                count == 0 ? "no errors" : count == 1 ? "1 error" : count + " errors",
                count > MOST_PRINTED ? ", of which the first " + MOST_PRINTED + " are shown" : "",
                result.suppressed() == 0 ? "" : "; " + result.suppressed() + " suppressed");
    (count == 0 ? out : err).println(summary);
    return count == 0;
  }

  /** A wiring that calls {@code System.exit(0)} must not pass for one that was checked. */
  private static Check.Result runToTheEnd(Check check, PrintStream err) throws IOException {
    Thread guard =
        new Thread(
            () -> {
              err.println("weft: the JVM was told to exit before the check had finished");
              Runtime.getRuntime().halt(1);
            });
    Runtime.getRuntime().addShutdownHook(guard);
    try {
      return check.run();
    } finally {
      Runtime.getRuntime().removeShutdownHook(guard);
    }
  }
}

package dev.weft.agent.internal.build;

import dev.weft.agent.internal.load.Agent;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code java -jar weft-agent.jar}. */
public final class Command {
  private static final int DONE = 0;
  private static final int FAILED = 1;
  private static final int MISUSED = 2;

  private static final String USAGE =
      """
      Usage: java -jar weft-agent.jar weave PATH...
             java -jar weft-agent.jar check [OPTION...] PATH...
             java -jar weft-agent.jar --help | --version

      weave  Weaves the components in class folders and jars, in place, so that
             they need no agent. If anything is refused, nothing is changed.

      check  Finds the mistakes in class folders and jars, and changes nothing.
             --wiring CLASS#METHOD  a static method that takes a Scope and registers
             --class-path PATHS     what else the program needs, with weft-api
             --source-path PATHS    source folders, for full paths and exact lines
             --no-agent             every component must be woven already

      To weave at load time instead:
             java -javaagent:weft-agent.jar[=verbose,dump=DIR] ...
      """;

  private Command() {}

  public static void main(String[] arguments) {
    System.exit(run(List.of(arguments), System.out, System.err));
  }

  /** Returns the exit status. */
  public static int run(List<String> arguments, PrintStream out, PrintStream err) {
    if (arguments.contains("--help") || arguments.contains("-h")) {
      out.print(USAGE);
      return DONE;
    }
    if (arguments.contains("--version")) {
      out.println("weft-agent " + Agent.version());
      return DONE;
    }
    if (arguments.isEmpty()) {
      return misused("no command was given", err);
    }
    if (arguments.get(0).equals("check")) {
      return check(arguments.subList(1, arguments.size()), out, err);
    }
    if (!arguments.get(0).equals("weave")) {
      return misused("unknown command \"" + arguments.get(0) + '"', err);
    }
    List<String> paths = arguments.subList(1, arguments.size());
    if (paths.isEmpty()) {
      return misused("weave needs at least one folder or jar", err);
    }
    for (String path : paths) {
      // An empty path would mean the working folder, and is most likely an unset variable.
      if (path.isEmpty() || path.startsWith("-")) {
        return misused('"' + path + "\" is neither a path nor an option", err);
      }
    }
    return weave(paths, out, err);
  }

  private static int misused(String problem, PrintStream err) {
    err.println("weft: " + problem);
    err.print(USAGE);
    return MISUSED;
  }

  private static int check(List<String> arguments, PrintStream out, PrintStream err) {
    try {
      return Checker.load().check(arguments, out, err) ? DONE : FAILED;
    } catch (IllegalArgumentException misuse) {
      return misused(String.valueOf(misuse.getMessage()), err);
    } catch (IOException failure) {
      err.println("weft: " + describe(failure));
      return FAILED;
    }
  }

  /** Of the JDK's subclasses, the message is often no more than a path. */
  private static String describe(Exception failure) {
    return String.valueOf(failure.getClass() == IOException.class ? failure.getMessage() : failure);
  }

  private static int weave(List<String> paths, PrintStream out, PrintStream err) {
    Tally tally = new Tally();
    try (Transaction transaction = new Transaction()) {
      InPlaceWeaver weaver = new InPlaceWeaver(tally, transaction);
      for (String path : outermostFirst(paths)) {
        stage(path, weaver, tally);
      }
      if (tally.problems().isEmpty()) {
        transaction.commit();
        for (String warning : tally.warnings()) {
          err.println("weft: warning: " + warning);
        }
        out.println(tally.summary());
        return DONE;
      }
      tally.problems().forEach(problem -> err.println("weft: " + problem));
      err.println("weft: nothing was changed");
    } catch (IOException failure) {
      err.println("weft: " + failure.getMessage());
    }
    return FAILED;
  }

  /** A path inside another is then met as part of that one, in whichever order they are named. */
  private static List<String> outermostFirst(List<String> paths) {
    List<String> ordered = new ArrayList<>();
    List<@Nullable Path> realPaths = new ArrayList<>();
    for (String path : paths) {
      Path real = realPathOf(path);
      int place = 0;
      while (place < ordered.size() && !isInside(realPaths.get(place), real)) {
        place++;
      }
      ordered.add(place, path);
      realPaths.add(place, real);
    }
    return ordered;
  }

  private static boolean isInside(@Nullable Path path, @Nullable Path folder) {
    return path != null && folder != null && path.startsWith(folder);
  }

  private static @Nullable Path realPathOf(String path) {
    try {
      return Path.of(path).toRealPath();
    } catch (IOException | InvalidPathException reportedWhenStaged) {
      return null;
    }
  }

  private static void stage(String argument, InPlaceWeaver weaver, Tally tally) {
    try {
      Path path = Path.of(argument);
      if (Files.exists(path)) {
        weaver.stage(path);
      } else {
        tally.refuse(argument, "no such file or folder");
      }
    } catch (IOException | InvalidPathException failure) {
      tally.refuse(argument, describe(failure));
    }
  }
}

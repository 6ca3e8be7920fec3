package dev.weft.agent.internal.build;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;

/** All that the command and the Maven plugin know of {@code check}. */
public interface Checker {
  static Checker load() throws IOException {
    try {
      return new PackedClasses()
          .loadClass("dev.weft.agent.internal.check.CheckCommand")
          .asSubclass(Checker.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IOException("this copy of weft-agent lacks the classes of check: " + e, e);
    }
  }

  /**
   * Takes what follows the word {@code check}, and returns whether nothing was found.
   *
   * @throws IllegalArgumentException with a message for the user, for a bad argument
   */
  boolean check(List<String> arguments, PrintStream out, PrintStream err) throws IOException;

  /** The components that the weaver refuses, each with its file and line. It loads none of them. */
  List<String> refusals(Path classes, List<Path> sourceFolders) throws IOException;
}

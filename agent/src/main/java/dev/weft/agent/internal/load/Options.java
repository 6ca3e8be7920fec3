package dev.weft.agent.internal.load;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What follows the {@code =} of {@code -javaagent:weft-agent.jar=verbose,dump=DIR}. */
final class Options {
  static final Options NONE = new Options(false, null);

  private static final String DUMP = "dump=";

  final boolean verbose;
  final @Nullable Path dump;

  private Options(boolean verbose, @Nullable Path dump) {
    this.verbose = verbose;
    this.dump = dump;
  }

  /** Throws IllegalArgumentException, listing the valid options, at one that is not. */
  static Options parse(@Nullable String text) {
    if (text == null) {
      return NONE;
    }
    boolean verbose = false;
    Path dump = null;
    for (String part : text.split(",", -1)) {
      String option = part.strip();
      if (option.equals("verbose")) {
        verbose = true;
      } else if (option.startsWith(DUMP) && option.length() > DUMP.length()) {
        dump = Path.of(option.substring(DUMP.length())).toAbsolutePath().normalize();
      } else if (!option.isEmpty()) {
        throw new IllegalArgumentException(
            "unknown option \""
                + option
                + "\". The valid options, separated by commas, are:\n"
                + "  verbose   report what is woven, and @Inject fields outside components\n"
                + "  dump=DIR  save each woven class under DIR");
      }
    }
    return new Options(verbose, dump);
  }

  /** For an agent that is given twice. */
  Options plus(Options later) {
    return new Options(verbose || later.verbose, later.dump != null ? later.dump : dump);
  }
}

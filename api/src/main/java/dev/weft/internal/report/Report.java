package dev.weft.internal.report;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Problem;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A problem: a headline, then labelled lines that say who asked, what came close and the fix. */
public final class Report implements Problem, Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MOST_LINES_PER_LABEL = 8;
  private static final int MOST_LINES = 32;
  private static final int LABEL_WIDTH = 11;

  private final ErrorCode code;
  private final String headline;
  private final Map<String, Set<String>> details = new LinkedHashMap<>();
  private @Nullable Throwable cause;
  private boolean absence;

  private transient @Nullable Consumer<Report> unwritten;

  public Report(ErrorCode code, String headline) {
    this.code = code;
    this.headline = headline;
  }

  /** The refusal of a class, a member or a call. */
  public static InjectionException unsupported(String headline, String fix) {
    return new Report(ErrorCode.UNSUPPORTED, headline).fix(fix).toException();
  }

  /** The end of a wait that was interrupted. It restores the thread's flag. */
  public static InjectionException interrupted(String awaited, InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new Report(ErrorCode.CREATION_FAILED, "Interrupted while waiting for " + awaited)
        .fix("let the thread end, or clear its interrupt and ask again")
        .causedBy(cause)
        .toException();
  }

  /** For what may be a mistake, and is not sure to be one. */
  public static void warn(String message) {
    System.getLogger("dev.weft").log(System.Logger.Level.WARNING, message);
  }

  /** Leaves lines that are costly to find until someone reads the text, which often nobody does. */
  public synchronized Report completedBy(Consumer<Report> writer) {
    complete();
    unwritten = writer;
    return this;
  }

  private synchronized void complete() {
    Consumer<Report> writer = unwritten;
    if (writer != null) {
      unwritten = null;
      writer.accept(this);
    }
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    complete();
    out.defaultWriteObject();
  }

  /**
   * Adds a line. Labels print in the order of first use, with the fix last; repeats are dropped.
   */
  public Report with(String label, String line) {
    complete();
    Set<String> lines = details.get(label);
    if (lines == null) {
      lines = new LinkedHashSet<>();
      details.put(label, lines);
    }
    lines.add(line);
    return this;
  }

  /** Adds a line for each of several things. Those that read alike are numbered, not merged. */
  public Report withEach(String label, List<String> lines) {
    Map<String, Integer> seen = new HashMap<>();
    for (String line : lines) {
      int copies = seen.merge(line, 1, Integer::sum);
      with(label, copies == 1 ? line : line + " (number " + copies + ")");
    }
    return this;
  }

  public Report fix(String advice) {
    return with("fix", advice);
  }

  /** Marks a fault that, like {@code MISSING}, a child mends by registering what is absent. */
  public Report ofAbsence() {
    absence = true;
    return this;
  }

  public static boolean isAbsence(Problem problem) {
    return problem.code() == ErrorCode.MISSING
        || (problem instanceof Report report && report.absence);
  }

  public Report causedBy(Throwable cause) {
    this.cause = cause;
    return this;
  }

  public InjectionException toException() {
    return new InjectionException(List.of(this));
  }

  @Override
  public ErrorCode code() {
    return code;
  }

  @Override
  public Optional<Throwable> cause() {
    return Optional.ofNullable(cause);
  }

  @Override
  public String message() {
    complete();
    List<String> lines = new ArrayList<>();
    lines.add("[" + code + "] " + headline);
    Map<String, Set<String>> fixLast = new LinkedHashMap<>(details);
    Set<String> fixes = fixLast.remove("fix");
    fixLast.put("fix", fixes == null ? Set.of() : fixes);
    for (Map.Entry<String, Set<String>> detail : fixLast.entrySet()) {
      String label = detail.getKey();
      int most = label.equals("cycle") ? MOST_LINES : MOST_LINES_PER_LABEL;
      for (String line : abridge(new ArrayList<>(detail.getValue()), most)) {
        lines.add("  " + label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length())) + line);
        label = "";
      }
    }
    StringJoiner text = new StringJoiner("\n");
    for (String line : lines) {
      text.add(Text.clipped(line));
    }
    return text.toString();
  }

  /** Keeps both ends of a long list, which is where a path starts and where it fails. */
  public static List<String> abridge(List<String> items, int most) {
    if (items.size() <= most) {
      return items;
    }
    int tail = (most - 1) / 2;
    int head = most - 1 - tail;
    List<String> kept = new ArrayList<>(items.subList(0, head));
    kept.add("... " + (items.size() - head - tail) + " more ...");
    kept.addAll(items.subList(items.size() - tail, items.size()));
    return kept;
  }

  @Override
  public String toString() {
    return message();
  }
}

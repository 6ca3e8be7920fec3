package dev.weft;

import java.util.List;

/**
 * One or more faults in the wiring. It is never wrapped: one that passes through a factory or a
 * constructor reaches the caller with its code.
 */
public final class InjectionException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int MOST_PROBLEMS_PRINTED = 20;

  private final List<Problem> problems;

  /**
   * Reports the given problems. The first cause among them becomes this exception's cause, and the
   * others are suppressed.
   *
   * @throws IllegalArgumentException if there are none
   */
  public InjectionException(List<? extends Problem> problems) {
    if (problems.isEmpty()) {
      throw new IllegalArgumentException("An InjectionException needs at least one problem");
    }
    this.problems = List.copyOf(problems);
    for (Problem problem : problems) {
      Throwable cause = problem.cause().orElse(null);
      if (cause != null && getCause() == null) {
        initCause(cause);
      } else if (cause != null) {
        addSuppressed(cause);
      }
    }
  }

  /** The code of the first problem. */
  public ErrorCode code() {
    return problems.get(0).code();
  }

  /** Every problem, also those that a long message leaves out. */
  public List<Problem> problems() {
    return problems;
  }

  @Override
  public String getMessage() {
    if (problems.size() == 1) {
      return problems.get(0).message();
    }
    StringBuilder text = new StringBuilder().append(problems.size()).append(" problems");
    int printed = Math.min(problems.size(), MOST_PROBLEMS_PRINTED);
    for (int i = 0; i < printed; i++) {
      text.append("\n\n").append(i + 1).append(") ").append(problems.get(i).message());
    }
    if (printed < problems.size()) {
      text.append("\n\n... and ").append(problems.size() - printed).append(" more in problems()");
    }
    return text.toString();
  }
}

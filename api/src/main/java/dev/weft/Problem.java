package dev.weft;

import java.util.Optional;

/**
 * One fault in the wiring. {@code toString()} is its whole message. Users do not implement this
 * interface.
 */
public interface Problem {
  /** The kind of fault. */
  ErrorCode code();

  /** What was wanted, who asked, what came close and what to do. */
  String message();

  /** What user code threw, if that is the fault. */
  Optional<Throwable> cause();
}

package dev.weft;

import java.util.List;
import java.util.Optional;

/** What the {@link HealthCheck}s of a scope answered. Users do not implement this interface. */
public interface Health {
  /** Whether every check passed. */
  boolean isHealthy();

  /** One result for each check. */
  List<Result> results();

  /** The answer of one check. */
  interface Result {
    /** The registration that was checked, such as {@code Database named "orders"}. */
    String name();

    /** Whether the check passed. */
    boolean isHealthy();

    /** What the check threw, if it failed. */
    Optional<Throwable> failure();
  }
}

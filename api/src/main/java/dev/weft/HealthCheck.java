package dev.weft;

/** Implemented by a registered object that {@link Scope#health()} should ask. */
@FunctionalInterface
public interface HealthCheck {
  /** Returns if all is well, and throws if not. */
  void checkHealth() throws Exception;
}

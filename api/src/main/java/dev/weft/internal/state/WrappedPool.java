package dev.weft.internal.state;

import java.util.concurrent.ExecutorService;

/** A wrapper that passes a shutdown on to a pool, which may be somebody else's. */
public interface WrappedPool {
  ExecutorService pool();

  /** Whether {@code Scope.wrap} made it, which gives a plain executor for any other argument. */
  boolean isBoundToAScope();
}

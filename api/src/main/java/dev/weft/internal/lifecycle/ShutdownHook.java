package dev.weft.internal.lifecycle;

import dev.weft.internal.state.ScopeState;
import dev.weft.internal.thread.EnteredScope;

/** Closes a scope when the JVM exits. */
public final class ShutdownHook {
  private ShutdownHook() {}

  public static void install(ScopeState scope) {
    scope.checkOpen();
    Thread hook = new Thread(() -> close(scope), "weft-shutdown");
    // A hook that outlived its scope would keep the scope's class loader alive.
    if (scope.whenClosed(() -> remove(hook))) {
      Runtime.getRuntime().addShutdownHook(hook);
    }
  }

  /** Nobody else can enter the scope here, and what it closes may call an intercepted method. */
  private static void close(ScopeState scope) {
    try (EnteredScope unused =
        scope.tree().mayIntercept() ? EnteredScope.evenIfClosed(scope) : null) {
      Closer.closeAtExit(scope);
    }
  }

  private static void remove(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyShuttingDown) {
      // The hook is running or about to, and finds the scope closed.
    }
  }
}

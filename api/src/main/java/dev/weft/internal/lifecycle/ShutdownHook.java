package dev.weft.internal.lifecycle;

import dev.weft.internal.state.ScopeState;

/** Closes a scope when the JVM exits. */
public final class ShutdownHook {
  private ShutdownHook() {}

  public static void install(ScopeState scope) {
    scope.checkOpen();
    Thread hook = new Thread(() -> Closer.closeAtExit(scope), "weft-shutdown");
    // A hook that outlived its scope would keep the scope's class loader alive.
    if (scope.whenClosed(() -> remove(hook))) {
      Runtime.getRuntime().addShutdownHook(hook);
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

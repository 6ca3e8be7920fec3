package dev.weft.internal.container;

import dev.weft.internal.create.Closer;
import dev.weft.internal.create.Context;

/** Closes a scope when the JVM exits. */
final class ShutdownHook {
  private ShutdownHook() {}

  static void install(Context context) {
    context.checkOpen();
    Thread hook = new Thread(() -> Closer.closeAtExit(context), "weft-shutdown");
    // A hook that outlived its scope would keep the scope's class loader alive.
    if (context.whenClosed(() -> remove(hook))) {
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

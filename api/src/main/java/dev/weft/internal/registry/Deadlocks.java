package dev.weft.internal.registry;

import dev.weft.InjectionException;
import dev.weft.internal.report.Report;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a wait that would close a circle of threads through an {@code update}. A listed thread
 * releases nothing until it has left the list, so the last one to join a circle sees all of it.
 */
public final class Deadlocks {
  private record Wait(String awaited, Supplier<@Nullable Thread> holder) {}

  private static final Map<Thread, Wait> WAITS = new HashMap<>();

  private Deadlocks() {}

  /**
   * Lists this thread until {@link #endWait}.
   *
   * @param awaited such as "update of scope x"
   * @param holder gives the thread that is waited for, or null once that has finished
   * @throws InjectionException if that thread waits for this one, directly or through others
   */
  public static synchronized void beginWait(String awaited, Supplier<@Nullable Thread> holder) {
    Wait own = new Wait(awaited, holder);
    List<String> path = new ArrayList<>();
    for (Wait wait = own; wait != null; ) {
      path.add("the " + wait.awaited);
      Thread next = wait.holder.get();
      if (next == Thread.currentThread()) {
        throw Report.unsupported(
            "Threads would wait for one another for ever: for " + String.join(", and for ", path),
            "inside an update, change only its own scope, and get values before or after it");
      }
      wait = WAITS.get(next);
    }
    WAITS.put(Thread.currentThread(), own);
  }

  public static synchronized void endWait() {
    WAITS.remove(Thread.currentThread());
  }
}

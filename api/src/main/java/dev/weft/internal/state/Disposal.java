package dev.weft.internal.state;

import dev.weft.ErrorCode;
import dev.weft.Problem;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Invoker;
import dev.weft.internal.report.Report;
import dev.weft.internal.types.Types;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;

/** Closes values, and goes on past failures. Call it with no monitor held. */
public final class Disposal {
  private static final Object[] NO_ARGUMENTS = {};

  private final OwnedValue owned;
  private final List<Problem> failures;

  private Disposal(OwnedValue owned, List<Problem> failures) {
    this.owned = owned;
    this.failures = failures;
  }

  public static void dispose(OwnedValue owned, List<Problem> failures) {
    dispose(owned, owned.binding().slot().closeActions(), failures);
  }

  /** The same, with the {@code onClose} actions that its registration had earlier. */
  public static void dispose(
      OwnedValue owned, List<Consumer<Object>> actions, List<Problem> failures) {
    new Disposal(owned, failures).run(actions);
  }

  private void run(List<Consumer<Object>> actions) {
    Object value = owned.value();
    Object behind = ExecutorWrapper.unwrap(value);
    boolean pool = owned.closeable() && !owned.binding().isBorrowed() && closeUnlessPool(behind);
    for (int i = 0; i < actions.size(); i++) {
      try {
        actions.get(i).accept(value);
      } catch (Throwable e) {
        failed("The onClose action", e);
      }
    }
    // After the actions, which may know a quicker way to stop it.
    if (pool) {
      try {
        ExecutorShutdown.stop((ExecutorService) behind, owned.binding());
      } catch (Throwable e) {
        failed(Types.nameOf(behind.getClass()) + ".shutdown", e);
      }
    }
  }

  /** Returns whether it is a thread pool that is still to be stopped. */
  private boolean closeUnlessPool(Object value) {
    ClassModel model = owned.binding().recipe().modelOf(value);
    if (preDestroy(value, model)) {
      return false;
    }
    if (model.isExecutor() && !ExecutorShutdown.closesItself(value)) {
      return true;
    }
    if (value instanceof AutoCloseable closeable) {
      try {
        closeable.close();
      } catch (Throwable e) {
        Report report = failed(Types.nameOf(value.getClass()) + ".close", e);
        if (owned.binding().recipe().isFactory() && refusesToClose(value, e)) {
          report.fix("if it is shared, register the object itself, or add borrowed() to a factory");
        }
      }
    }
    return false;
  }

  /** As the default file system does, and Kotlin's shared dispatchers. */
  private static boolean refusesToClose(Object value, Throwable thrown) {
    return thrown instanceof UnsupportedOperationException
        || value.getClass().getName().startsWith("kotlinx.coroutines.");
  }

  /** Returns whether one of the methods was {@code close} itself. */
  private boolean preDestroy(Object value, ClassModel model) {
    boolean closed = false;
    for (Invoker method : model.preDestroy()) {
      Executable callback = method.executable();
      closed |= callback.getName().equals("close") && Modifier.isPublic(callback.getModifiers());
      try {
        method.call(value, NO_ARGUMENTS);
      } catch (Throwable e) {
        failed(method.toString(), e);
      }
    }
    return closed;
  }

  private Report failed(String what, Throwable thrown) {
    if (thrown instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
    Report report =
        new Report(ErrorCode.CLOSE_FAILED, what + " threw " + thrown)
            .with("closing", owned.binding().toString())
            .with("in", owned.binding().owner().toString())
            .fix("see the cause; everything else was still closed")
            .causedBy(thrown);
    failures.add(report);
    return report;
  }
}

package dev.weft.internal.lifecycle;

import dev.weft.ErrorCode;
import dev.weft.Problem;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Invoker;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Cell;
import dev.weft.internal.report.Report;
import dev.weft.internal.types.Types;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A value in a {@link Ledger}.
 *
 * @param closesValue whether the value's own {@code @PreDestroy} and {@code close} are due
 */
public record Entry(
    Binding binding,
    @Nullable Cell cell,
    Object value,
    boolean closesValue,
    List<Consumer<Object>> actions) {

  private interface Step {
    void run() throws Throwable;
  }

  boolean hasWork() {
    return closesValue || !actions.isEmpty();
  }

  void dispose(List<Problem> failures) {
    if (closesValue) {
      boolean closed = false;
      for (Invoker method : ClassModel.of(value.getClass()).preDestroy()) {
        Executable callback = method.executable();
        closed |= callback.getName().equals("close") && Modifier.isPublic(callback.getModifiers());
        attempt(method.toString(), () -> method.call(value, new Object[0]), failures);
      }
      if (!closed && value instanceof AutoCloseable closeable) {
        attempt(Types.nameOf(value.getClass()) + ".close", closeable::close, failures);
      }
    }
    for (Consumer<Object> action : actions) {
      attempt("The onClose action", () -> action.accept(value), failures);
    }
  }

  private void attempt(String what, Step step, List<Problem> failures) {
    try {
      step.run();
    } catch (Throwable e) {
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      failures.add(
          new Report(ErrorCode.CLOSE_FAILED, what + " threw " + e)
              .with("closing", binding.toString())
              .with("in", binding.owner().toString())
              .fix("see the cause; everything else was still closed")
              .causedBy(e));
    }
  }
}

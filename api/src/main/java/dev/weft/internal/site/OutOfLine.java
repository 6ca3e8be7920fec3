package dev.weft.internal.site;

import dev.weft.internal.creation.Supply;
import dev.weft.internal.thread.Creation;
import dev.weft.internal.thread.ThreadState;
import dev.weft.internal.types.Access;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The slow parts of a hot constructor's calls, kept where the JIT cannot inline them. All
 * components share those calls, and the JIT inlines no method that it has already compiled into a
 * large one. So one component that creates a value would stop every other from storing constants.
 */
@SuppressWarnings("FieldCanBeFinal") // The JIT inlines through a handle that is a constant.
public final class OutOfLine {
  /** A handle takes three frames more, which a long chain of creations cannot spare. */
  private static final int MOST_DEPTH = 32;

  private static MethodHandle begin = handleTo(Site.class, "begin", Supply.class, Object.class);
  private static MethodHandle get = handleTo(Supply.class, "get", Object.class, int.class);
  private static MethodHandle has = handleTo(Supply.class, "has", boolean.class, int.class);
  private static MethodHandle accept = handleTo(Consumer.class, "accept", void.class, Object.class);

  private OutOfLine() {}

  private static MethodHandle handleTo(
      Class<?> owner, String name, Class<?> result, Class<?> parameter) {
    return Access.toOwn(MethodHandles.lookup(), owner, name, result, parameter);
  }

  /** If not, the caller makes the call itself. */
  public static boolean hasRoom() {
    Creation running = ThreadState.creation();
    return running == null || running.depth() <= MOST_DEPTH;
  }

  static Supply begin(Site site, Object self) {
    try {
      return (Supply) begin.invokeExact(site, self);
    } catch (Throwable e) {
      throw Access.rethrow(e);
    }
  }

  public static @Nullable Object get(Supply supply, int field) {
    try {
      return (Object) get.invokeExact(supply, field);
    } catch (Throwable e) {
      throw Access.rethrow(e);
    }
  }

  public static boolean has(Supply supply, int field) {
    try {
      return (boolean) has.invokeExact(supply, field);
    } catch (Throwable e) {
      throw Access.rethrow(e);
    }
  }

  public static void finish(Consumer<Object> callbacks, Object self) {
    try {
      accept.invokeExact(callbacks, self);
    } catch (Throwable e) {
      throw Access.rethrow(e);
    }
  }
}

package dev.weft.internal.interception;

import dev.weft.ErrorCode;
import dev.weft.internal.report.Report;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.types.Access;
import dev.weft.internal.types.Names;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import org.jspecify.annotations.Nullable;

/**
 * Gives each intercepted method a hidden copy of {@link Call}. There the method is a constant, and
 * the JIT profiles its interceptors apart from those of all other methods. The JVM leaves a hidden
 * class's frames out of stack traces, and unloads it with the call site.
 */
final class CallClasses {
  private static volatile byte @Nullable [] template;

  private CallClasses() {}

  /** A handle to {@link Call#intercept} in a new copy. */
  static MethodHandle interceptOf(InterceptedMethod method) {
    try {
      Lookup copy = MethodHandles.lookup().defineHiddenClassWithClassData(template(), method, true);
      return Access.toOwnStatic(
          copy, "intercept", Object.class, ScopeState.class, Object.class, Object[].class);
    } catch (IOException | IllegalAccessException e) {
      throw new Report(
              ErrorCode.UNSUPPORTED,
              Names.of(method.method())
                  + " cannot be intercepted: Weft cannot read its own classes")
          .fix("load weft-api with a class loader that also gives class files as resources")
          .causedBy(e)
          .toException();
    }
  }

  /** The method that a copy was defined for. */
  static InterceptedMethod methodOf(Lookup copy) {
    try {
      return MethodHandles.classData(copy, ConstantDescs.DEFAULT_NAME, InterceptedMethod.class);
    } catch (IllegalAccessException e) {
      throw new LinkageError("Only a copy of Call may ask for its method", e);
    }
  }

  private static byte[] template() throws IOException {
    byte[] bytes = template;
    if (bytes == null) {
      String file = Call.class.getSimpleName() + ".class";
      try (InputStream in = Call.class.getResourceAsStream(file)) {
        if (in == null) {
          throw new FileNotFoundException(file);
        }
        bytes = in.readAllBytes();
      }
      template = bytes;
    }
    return bytes;
  }
}

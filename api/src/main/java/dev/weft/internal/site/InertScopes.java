package dev.weft.internal.site;

import dev.weft.internal.state.ScopeState;
import dev.weft.internal.thread.Frame;
import dev.weft.internal.thread.ThreadState;
import java.lang.StackWalker.StackFrame;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks past a scope that is inert only for other objects than the one under construction. */
final class InertScopes {
  private static final StackWalker STACK =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  private InertScopes() {}

  /** The scope that serves the running constructor. */
  static ScopeState serving(@Nullable Frame top) {
    Frame frame = top;
    while (frame != null && letsPass(frame.scope().tree().inertFor())) {
      frame = frame.outer();
    }
    return ThreadState.scopeOf(frame);
  }

  /** What a static initializer makes outlasts the object that happened to set it off. */
  private static boolean letsPass(@Nullable List<Class<?>> inertFor) {
    return inertFor != null
        && STACK
            .walk(
                calls ->
                    calls
                        .filter(call -> initializesClass(call) || constructsAny(inertFor, call))
                        .findFirst())
            .map(InertScopes::initializesClass)
            .orElse(true);
  }

  private static boolean initializesClass(StackFrame call) {
    return call.getMethodName().equals("<clinit>");
  }

  private static boolean constructsAny(List<Class<?>> types, StackFrame call) {
    return call.getMethodName().equals("<init>")
        && types.stream().anyMatch(type -> type.isAssignableFrom(call.getDeclaringClass()));
  }
}

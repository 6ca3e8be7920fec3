package dev.weft.junit;

import dev.weft.Scope;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;

/** Runs a piece of a test in a scope. What it throws passes through, checked or not. */
final class Stays {
  private static final ThreadLocal<Scope> RUNNING_TEST = new ThreadLocal<>();

  private Stays() {}

  static <T extends @Nullable Object> T inside(Scope scope, Invocation<T> work) {
    Scope waiting = RUNNING_TEST.get();
    RUNNING_TEST.set(scope);
    try {
      // Unlike enter, call restores the thread even if the work leaves another scope entered.
      return scope.call(() -> Stays.<T, RuntimeException>proceed(work));
    } finally {
      if (waiting == null) {
        RUNNING_TEST.remove();
      } else {
        RUNNING_TEST.set(waiting);
      }
    }
  }

  /** A fork-join worker that waits inside one test may be handed another in the meantime. */
  static <T extends @Nullable Object> T outsideAnyTest(Invocation<T> work) {
    return RUNNING_TEST.get() == null
        ? Stays.<T, RuntimeException>proceed(work)
        : inside(Scope.global(), work);
  }

  @SuppressWarnings("unchecked") // JUnit has to see the test's own exception.
  private static <T extends @Nullable Object, E extends Throwable> T proceed(Invocation<T> work)
      throws E {
    try {
      return work.proceed();
    } catch (Throwable e) {
      throw (E) e;
    }
  }
}

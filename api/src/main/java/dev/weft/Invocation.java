package dev.weft;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** One call of an intercepted method, as an {@link Interceptor} sees it. */
public interface Invocation {
  /** The method whose code was called: never a bridge, nor one that it overrides. */
  Method method();

  /** The object that the method was called on. */
  Object target();

  /**
   * The arguments, with primitives boxed and variable arguments in one array. It is the call's own
   * array: store into it to change what {@link #proceed} passes on.
   */
  @Nullable Object[] arguments();

  /** The scope that was current when the method was called. */
  Scope scope();

  /**
   * Runs the interceptors further in, and then the method. It may be called never, once or again,
   * and on any thread, whose current scope it leaves as it is.
   *
   * @return the result, boxed if it is primitive, and null for a {@code void} method
   * @throws Throwable what they throw, unwrapped
   */
  @Nullable Object proceed() throws Throwable;
}

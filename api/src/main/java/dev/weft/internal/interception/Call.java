package dev.weft.internal.interception;

import dev.weft.Invocation;
import dev.weft.Scope;
import dev.weft.internal.registry.Recipe.Intercept;
import dev.weft.internal.thread.ThreadState;
import dev.weft.internal.types.Names;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** A call as one interceptor sees it. It never changes, so it can proceed again or elsewhere. */
final class Call implements Invocation {
  private final InterceptedMethod site;
  private final Object target;
  private final @Nullable Object[] arguments;
  private final Scope scope;
  private final Intercept<?>[] interceptors;

  /** Where to look for the next interceptor. */
  private final int next;

  Call(
      InterceptedMethod site,
      Object target,
      @Nullable Object[] arguments,
      Scope scope,
      Intercept<?>[] interceptors,
      int next) {
    this.site = site;
    this.target = target;
    this.arguments = arguments;
    this.scope = scope;
    this.interceptors = interceptors;
    this.next = next;
  }

  @Override
  public Method method() {
    return site.method();
  }

  @Override
  public Object target() {
    return target;
  }

  @Override
  public @Nullable Object[] arguments() {
    return arguments;
  }

  @Override
  public Scope scope() {
    return scope;
  }

  /** One method, so that each interceptor adds one frame of Weft's to a stack trace. */
  @Override
  public @Nullable Object proceed() throws Throwable {
    // Read before any call, while the JIT still knows that a new Call's site is a constant.
    MethodHandle body = site.body();
    int id = site.id();
    int found = site.find(interceptors, next);
    if (found < interceptors.length) {
      Intercept<?> inner = interceptors[found];
      return inner.interceptor.around(
          site.annotationFor(inner),
          new Call(site, target, arguments, scope, interceptors, found + 1));
    }
    int[] token = ThreadState.reentryToken(ThreadState.get());
    // Another agent's code may run between a token's setting and the prologue that takes it.
    int pending = token[0];
    token[0] = id;
    try {
      return (Object) body.invokeExact(target, arguments);
    } catch (ClassCastException | NullPointerException failure) {
      if (token[0] == id) {
        site.checkArguments(arguments);
      }
      throw failure;
    } finally {
      token[0] = pending;
    }
  }

  @Override
  public String toString() {
    return "call of " + Names.of(method());
  }
}

package dev.weft.internal.interception;

import dev.weft.Invocation;
import dev.weft.Scope;
import dev.weft.internal.registry.Recipe.Intercept;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.types.Names;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * A call as one interceptor sees it. It never changes, so it can proceed again or elsewhere.
 *
 * <p>This class is a template: {@link CallClasses} defines a hidden copy of it for each intercepted
 * method, with static fields of its own. No descriptor can name a hidden class, so no field,
 * parameter or result here may have this type, and there can be no lambda or nested class.
 */
final class Call implements Invocation {
  private static final InterceptedMethod METHOD = CallClasses.methodOf(MethodHandles.lookup());

  /** Until an interceptor has asked for the arguments of some call, none needs a check. */
  private static boolean argumentsMayChange;

  private final Object target;
  private final @Nullable Object[] arguments;
  private final ScopeState scope;
  private final Intercept<?>[] interceptors;

  /** Where to look for the next interceptor. */
  private final int next;

  private Call(
      Object target,
      @Nullable Object[] arguments,
      ScopeState scope,
      Intercept<?>[] interceptors,
      int next) {
    this.target = target;
    this.arguments = arguments;
    this.scope = scope;
    this.interceptors = interceptors;
    this.next = next;
  }

  /** Runs in place of the method's own code. */
  static @Nullable Object intercept(ScopeState scope, Object target, @Nullable Object[] arguments)
      throws Throwable {
    Intercept<?>[] all = RootInterceptors.orThoseOf(scope);
    int first = 0;
    while (first < all.length && !METHOD.carries(all[first])) {
      first++;
    }
    if (first == all.length || METHOD.types().size() > 1) {
      METHOD.checkServed(all, scope);
    }
    if (first == all.length) {
      return new Call(target, arguments, scope, all, first).proceed();
    }
    Intercept<?> outermost = all[first];
    return METHOD.checkResult(
        outermost.interceptor.around(
            METHOD.annotationFor(outermost), new Call(target, arguments, scope, all, first + 1)));
  }

  @Override
  public @Nullable Object proceed() throws Throwable {
    // Read at once, while the JIT can still tell which array it is and so need not allocate it.
    Object[] passed = arguments;
    for (int i = next; i < interceptors.length; i++) {
      Intercept<?> inner = interceptors[i];
      if (METHOD.carries(inner)) {
        return inner.interceptor.around(
            METHOD.annotationFor(inner), new Call(target, passed, scope, interceptors, i + 1));
      }
    }
    if (argumentsMayChange) {
      METHOD.checkArguments(passed);
    }
    // Another agent's code may run between a token's setting and the prologue that takes it.
    int place = Reentry.place();
    int pending = Reentry.swap(place, METHOD.id());
    try {
      return (Object) METHOD.body().invokeExact(target, passed);
    } finally {
      Reentry.swap(place, pending);
    }
  }

  @Override
  public Method method() {
    return METHOD.method();
  }

  @Override
  public Object target() {
    return target;
  }

  @Override
  public @Nullable Object[] arguments() {
    // A write at every call would have all threads contend for this field.
    if (!argumentsMayChange) {
      argumentsMayChange = true;
    }
    return arguments;
  }

  @Override
  public Scope scope() {
    return scope;
  }

  @Override
  public String toString() {
    return "call of " + Names.of(METHOD.method());
  }
}
